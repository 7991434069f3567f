/* The threads that draw a render's samples, one round at a time. */
#pragma once

#include "density/histogram.h"
#include "density/stream.h"

typedef struct BbCrew BbCrew;

/* `map`, `histogram` and `halt` must outlive the crew. */
BbCrew *bb_crew_new(const BbValues *values, const BbMap *map, BbHistogram *histogram,
                    const BbHalt *halt);
void bb_crew_free(BbCrew *crew);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BbCrew, bb_crew_free)

/* After a halt, the counts hold an unknown part of the round, and are of no use. */
void bb_crew_draw(BbCrew *crew, BbRound round);

/* Until this call, the histogram may lack some of what was drawn. */
void bb_crew_deposit(BbCrew *crew);

/* All that was drawn into these cells: count × channels numbers. */
void bb_crew_peek(const BbCrew *crew, const guint32 *cells, int count, double *counts);

/* The most that a crew takes, beside the histogram. */
guint64 bb_crew_bytes(const BbValues *values);
