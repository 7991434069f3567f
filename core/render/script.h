/* A job that draws several records, as a function on its thread directs. */
#pragma once

#include "base/pool.h"
#include "device/device.h"
#include "render/job.h"

/* Gives the job's record, or NULL and an error. */
typedef BbRecord *BbScript(BbJob *job, gpointer data, GError **error);

BbJob *bb_job_start_script(BbScript *script, gpointer data);

/* The rest is for the script to call. This halts when the job is stopped or cancelled. */
const BbHalt *bb_script_stop(const BbJob *job);
BbPool *bb_script_pool(const BbJob *job);

/* A way to draw rounds, in place of the device's own draw(). It may aim the device. */
typedef struct {
  BbValues values; /* that the device is made for */
  void (*draw)(gconstpointer data, BbDevice *device, BbRound round, const BbHalt *halt);
  gconstpointer data;
} BbDrawing;

/* Draws samples into a record that has a map and a histogram, up to its settings' limits. That is
 * the next `part` of the job's progress, after the part `before`. `drawing` may be NULL. */
void bb_script_draw(BbJob *job, BbRecord *record, const BbDrawing *drawing, double before,
                    double part);
