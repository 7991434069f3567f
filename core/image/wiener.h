/* Finds the noise in one channel, scale by scale. At each level of a Laplacian pyramid,
 * with d the detail, E the local mean of d², and N the local variance of its noise, the part
 *
 *   min(1, (caution · N / E)²) · d
 *
 * is taken for noise. That is Lee's local Wiener filter (1980) with a steeper knee, which leaves no
 * blotches where E exceeds N by chance. N is the greater of two estimates: the same local mean for
 * the difference of two halves, and grain × local density.
 *
 * Real detail persists from scale to scale (Şendur and Selesnick, 2002), and chance does not. So
 * the caution rises where the level above was found to be noise. */
#pragma once

#include "image/raster.h"

/* Two levels together look this many cells up and down, and one less than half as far. It is
 * a multiple of 8. */
enum { BB_WIENER_REACH = 24 };

typedef struct {
  float caution;
  float grain;        /* a cell's variance over its density; may be 0 where there are halves */
  gboolean scattered; /* hits fall at random, anywhere; else evenly, and neighbours have traded */
  float hit; /* the density of one heavy hit, or 0; a few of those together are never detail */
} BbNoiseModel;

/* What is found at one level, and at all above it. */
typedef struct {
  BbRaster noise; /* to be taken from the density */
  BbRaster doubt; /* the part of this level's own detail that is noise */
  BbRaster error; /* the variance that is left then */
} BbFindings;

typedef struct {
  BbNoiseModel model;
  gboolean wants_error;
  const BbFindings *given; /* if not NULL, those at `given_level`, which ends the search */
  int given_level;
} BbWiener;

/* `difference` may have no cells. `level` is that of the rasters. The caller clears the findings.
 */
BbFindings bb_wiener_find(const BbWiener *wiener, const BbRaster *sum, const BbRaster *difference,
                          int level);

static inline void bb_findings_clear(BbFindings *findings) {
  bb_raster_clear(&findings->noise);
  bb_raster_clear(&findings->doubt);
  bb_raster_clear(&findings->error);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BbFindings, bb_findings_clear)
