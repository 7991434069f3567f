/* Release 1.0's names for device/device.h. */
#pragma once

#include "device/device.h"

typedef BbDevice BbCrew;
BbCrew *bb_crew_new(const BbValues *values, const BbMap *map, BbHistogram *histogram,
                    const BbHalt *halt);
void bb_crew_free(BbCrew *crew);
void bb_crew_draw(BbCrew *crew, BbRound round);
void bb_crew_deposit(BbCrew *crew);
void bb_crew_peek(const BbCrew *crew, const guint32 *cells, int count, double *counts);
guint64 bb_crew_bytes(const BbValues *values);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BbCrew, bb_crew_free)
