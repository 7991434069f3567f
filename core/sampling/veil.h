/* Measures the level of a zoom's veil, which is the nearly flat light of orbits that come from far
 * away. In a deep zoom its hits are too rare to tell that level, or never come at all. So the
 * points that land in a wider square around the view are counted in their place, which is a kernel
 * density estimate (Parzen, 1962). */
#pragma once

#include "base/pool.h"
#include "sampling/map.h"

/* Probes about this many samples of the map's last class, and fills in its cascade's `veil`
 * and `veil_variance`. When halted, it leaves them at 0. */
void bb_measure_veil(BbMap *map, const BbValues *values, double samples, BbPool *pool,
                     const BbHalt *halt);

/* Measures it again and again where it is much of the light, and no real hits will tell its level.
 * `light` is each channel's hits in the picture for each uniform sample. */
void bb_refine_veil(BbMap *map, const BbValues *values, double samples, const double *light,
                    BbPool *pool, const BbHalt *halt);
