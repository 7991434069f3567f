/* Some finds cannot be split: their speck is smaller than the gap between two doubles, so where in
 * its surroundings such an orbit lands is decided by rounding alone. In exact arithmetic the speck
 * would cover those surroundings evenly, and the spreader draws it that way.
 * One spreader serves one thread. */
#pragma once

#include "density/histogram.h"
#include "orbit/tracer.h"

typedef struct BbSpreader BbSpreader;

/* NULL for a scene where the above does not hold. All arguments must outlive the spreader. */
BbSpreader *bb_spreader_new(const BbScene *scene, BbHistogram *histogram, const BbHalt *halt);
void bb_spreader_free(BbSpreader *spreader);

/* Counts one orbit, 2^exponent times. */
void bb_spreader_draw(BbSpreader *spreader, const BbOrbit *orbit, int exponent, guint64 key);
