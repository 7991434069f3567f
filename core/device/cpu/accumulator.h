/* An accumulator does one thread's drawing. It takes samples through the escape test and the
 * replay, and passes their hits to a counter, of which it has one for each set of channels. */
#pragma once

#include "device/cpu/write-buffer.h"
#include "orbit/scene.h"
#include "sampling/stream.h"

typedef struct BbAccumulator BbAccumulator;

/* Its planes take at most `memory` bytes. For `stripes`, see buffer.h: a zoom has none. The
 * arguments must outlive it. */
BbAccumulator *bb_accumulator_new(const BbScene *scene, BbHistogram *histogram, gsize memory,
                                  BbStripes *stripes, const BbHalt *halt);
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
