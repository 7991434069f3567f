/* A plane holds 32-bit counts for a set of channels, until they go into the histogram. It
 * has a counter for each cell, or, if the histogram has a cascade, one for each half of the cell's
 * lightest class. */
#pragma once

#include "histogram/cascade.h"

static inline gsize bb_plane_size(const BbHistogram *histogram) {
  return bb_view_cells(&histogram->view) * (histogram->cascade ? 2 : 1);
}

/* Adds its cells from `first` up to `end` to the histogram, which no other thread may touch there
 * meanwhile. */
void bb_plane_add(BbHistogram *histogram, unsigned channels, const guint32 *plane, gsize first,
                  gsize end);

/* These add amount × 2^exponent straight to the histogram, and threads may do so at the same time.
 * The first is for what a counter could not hold, and the second for a hit of that weight. */
void bb_plane_carry(BbHistogram *histogram, unsigned channels, guint32 cell, int half,
                    guint32 amount, int exponent);
void bb_plane_bypass(BbHistogram *histogram, unsigned channels, guint32 cell, int half,
                     guint32 amount, int exponent);

/* The same, for counts whose low and high bytes lie apart. */
void bb_plane_add_bytes(BbHistogram *histogram, unsigned channels, const guint8 *low,
                        const guint8 *high, gsize first, gsize end);
