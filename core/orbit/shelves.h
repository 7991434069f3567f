/* Release 1.0's names for orbit/replay-queue.h. */
#pragma once

#include "orbit/replay-queue.h"

typedef BbReplayQueue BbShelves;
BbShelves *bb_shelves_new(gboolean single, BbDrawFunc draw, gpointer data);
void bb_shelves_free(BbShelves *shelves);
void bb_shelves_put(BbShelves *shelves, const BbOrbit *orbit, BbStretch stretch, int repeats);
void bb_shelves_drain(BbShelves *shelves);
