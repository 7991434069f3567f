/* Draws samples into a record, round after round, until one of its limits is reached. Between
 * rounds it measures the noise, tells the job of its progress, and serves snapshots and saves. */
#pragma once

#include "device/hybrid.h"
#include "render/job.h"
#include "render/picture-noise.h"
#include "render/saver.h"

/* A way to draw a round in the place of the device's own. It may aim the device elsewhere. */
typedef struct {
  BbValues values; /* that the device is made for */
  void (*draw)(gconstpointer data, BbDevice *device, BbRound round, const BbHalt *halt);
  gconstpointer data;
} BbDrawing;

typedef struct {
  BbJob *job;
  BbRecord *record;
  /* The caller may set these after bb_rounds_init(): */
  const BbDrawing *drawing;
  BbSaver *saver;
  double seconds_before, limit_before; /* earlier time: all of it, and what counts to the limit */
  /* Turns the record's progress into the job's, where that has other work too. */
  void (*scale_progress)(BbProgress *progress, gconstpointer data);
  gconstpointer data;
  /* What the rounds keep: */
  BbScheduler scheduler;
  BbPictureNoise picture_noise;
  BbHybridState helper;
  gint64 start;
  double next_look; /* for light that the noise estimator misses */
  double drawn;     /* samples */
  gboolean unsaved;
} BbRounds;

/* The clock starts here. */
void bb_rounds_init(BbRounds *rounds, BbJob *job, BbRecord *record);

/* The seconds that count against the limit. */
double bb_rounds_clock(const BbRounds *rounds);

void bb_rounds_report(const BbRounds *rounds);

/* Gives the job a copy of the density, at most `longest` pixels on a side. */
void bb_rounds_give_snapshot(const BbRounds *rounds, int longest);

/* The record must have a map and a histogram, which holds all that was drawn when this returns. */
void bb_rounds_draw(BbRounds *rounds);
