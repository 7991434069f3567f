/* Decides how large each round is, and when a render has reached a limit. */
#pragma once

#include "sampling/stream.h"
#include "store/record.h"

typedef struct {
  double fraction;     /* from 0 to 1 */
  double samples;      /* drawn so far */
  double seconds;      /* spent so far */
  double noise;        /* 0 while it is unknown */
  double seconds_left; /* negative while it is unknown */
  double rate;         /* samples per second; 0 while it is unknown */
  double decay;        /* the noise falls as samples to the power of minus this */
  const char *device;  /* the name of the OpenCL device that took part, or NULL */
  double device_part;  /* of the samples of this run, those that it drew */
} BbProgress;

typedef struct {
  const BbValues *values;
  int bits;              /* of the largest round so far */
  double samples, time;  /* of the latest rounds, fading */
  gboolean doubts_noise; /* a channel may yet light up, so `noise` does not end the render */
  gboolean smoothed;     /* `noise` is about the record's `smoothed_noise` */
  double overhead;       /* the seconds that a round takes beside its samples' */
  double spent;          /* on all rounds */
  gboolean watched;      /* snapshots are asked for */
} BbScheduler;

/* `values` must outlive the scheduler. */
void bb_scheduler_init(BbScheduler *scheduler, const BbValues *values);
void bb_scheduler_note(BbScheduler *scheduler, BbRound round, double seconds);

/* The next round, or FALSE if the render is complete. `seconds` is the time that counts against
 * the limit. A render with no samples always gets a round. */
gboolean bb_scheduler_next(const BbScheduler *scheduler, const BbRecord *record, double seconds,
                           BbRound *round);

BbProgress bb_scheduler_progress(const BbScheduler *scheduler, const BbRecord *record,
                                 double seconds);
