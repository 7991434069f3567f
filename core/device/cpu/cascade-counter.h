/* An accumulator's counting into a histogram that has a cascade. For each set of channels
 * it keeps a plane of both halves of the lightest class, which has most of the hits. */
#pragma once

#include "histogram/cascade.h"
#include "orbit/scene.h"

typedef struct BbCascadeCounter BbCascadeCounter;

/* The arguments, and the functions below, are as for an accumulator. */
BbCascadeCounter *bb_cascade_counter_new(const BbScene *scene, BbHistogram *histogram, gsize memory,
                                         const BbHalt *halt);
void bb_cascade_counter_free(BbCascadeCounter *counter);

/* An orbit's label is its weight, and negative in the second half. */
void bb_cascade_counter_draw(BbCascadeCounter *counter, BbSlice orbits, unsigned channels);

void bb_cascade_counter_peek(const BbCascadeCounter *counter, const guint32 *cells, int count,
                             double *counts);
void bb_cascade_counter_deposit(BbCascadeCounter *counter, gsize first, gsize end);
