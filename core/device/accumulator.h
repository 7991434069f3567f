/* Internal. One thread's counting. For each set of channels it keeps a plane of 32-bit counts of
 * its own, which is small and needs no atomic operations. What would overflow a plane, or finds no
 * memory for one, goes straight to the shared histogram. */
#pragma once

#include "density/histogram.h"
#include "orbit/scene.h"
#include "sampling/stream.h"

typedef struct BbAccumulator BbAccumulator;

/* Its planes take at most `memory` bytes. The other arguments must outlive it. */
BbAccumulator *bb_accumulator_new(const BbScene *scene, BbHistogram *histogram, gsize memory,
                                  const BbHalt *halt);
void bb_accumulator_free(BbAccumulator *accumulator);

/* Starts on `count` of a round's samples. */
void bb_accumulator_draw(BbAccumulator *accumulator, const BbStream *stream, BbRound round,
                         guint64 position, int count);

/* Finishes all that was started. */
void bb_accumulator_drain(BbAccumulator *accumulator);

/* Adds to `counts` what the planes hold for these cells: count × channels numbers. */
void bb_accumulator_peek(const BbAccumulator *accumulator, const guint32 *cells, int count,
                         double *counts);

/* Moves the planes' counts of the cells from `first` up to `end` into the histogram, which no
 * other thread may touch there meanwhile. */
void bb_accumulator_deposit(BbAccumulator *accumulator, gsize first, gsize end);
