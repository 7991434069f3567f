/* The tracer runs the escape test. It takes starting points, follows each until it escapes, falls
 * into a cycle or reaches the limit, and hands over those that are to be drawn. One tracer serves
 * one thread. */
#pragma once

#include "orbit/replay-queue.h"
#include "orbit/scene.h"

typedef struct BbTracer BbTracer;

/* What became of an orbit. */
typedef struct {
  gint32 escape; /* the escape time; 0 if none up to the limit */
  gint32 steps;  /* that the test took */
} BbFate;

/* `scene` and `halt` must outlive the tracer. `draw` may be NULL. With `fates`, the seeds' labels
 * must be indices into it, and each orbit's is written before the orbit is drawn. */
BbTracer *bb_tracer_new(const BbScene *scene, const BbHalt *halt, BbFate *fates, BbDrawFunc draw,
                        gpointer data);
void bb_tracer_free(BbTracer *tracer);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BbTracer, bb_tracer_free)

/* Empties `seeds`. Orbits wait in the tracer until enough like them have arrived to fill the lanes.
 */
void bb_tracer_feed(BbTracer *tracer, BbSeeds *seeds);

/* Finishes all that still waits. */
void bb_tracer_drain(BbTracer *tracer);
