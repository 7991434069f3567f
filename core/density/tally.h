/* Release 1.0's names for device/accumulator.h. */
#pragma once

#include "device/accumulator.h"

typedef BbAccumulator BbTally;
BbTally *bb_tally_new(const BbScene *scene, BbHistogram *histogram, gsize memory,
                      const BbHalt *halt);
void bb_tally_free(BbTally *tally);
void bb_tally_draw(BbTally *tally, const BbStream *stream, BbRound round, guint64 position,
                   int count);
void bb_tally_drain(BbTally *tally);
void bb_tally_peek(const BbTally *tally, const guint32 *cells, int count, double *counts);
void bb_tally_deposit(BbTally *tally, gsize first, gsize end);
