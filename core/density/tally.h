/* One thread's counting. For each set of channels it keeps a plane of 32-bit counts of its own,
 * which is small and needs no atomic operations. What would overflow a plane, or finds no memory
 * for one, goes straight to the shared histogram. */
#pragma once

#include "density/histogram.h"
#include "density/stream.h"
#include "orbit/scene.h"

typedef struct BbTally BbTally;

/* The tally's planes take at most `memory` bytes. The other arguments must outlive it. */
BbTally *bb_tally_new(const BbScene *scene, BbHistogram *histogram, gsize memory,
                      const BbHalt *halt);
void bb_tally_free(BbTally *tally);

/* Starts on `count` of a round's samples. */
void bb_tally_draw(BbTally *tally, const BbStream *stream, BbRound round, guint64 position,
                   int count);

/* Finishes all that was started. */
void bb_tally_drain(BbTally *tally);

/* Adds to `counts` what the planes hold for these cells: count × channels numbers. */
void bb_tally_peek(const BbTally *tally, const guint32 *cells, int count, double *counts);

/* Moves the planes' counts of the cells from `first` up to `end` into the histogram, which no
 * other thread may touch there meanwhile. */
void bb_tally_deposit(BbTally *tally, gsize first, gsize end);
