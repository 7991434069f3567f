/* Channels that differ only in their longest orbit are nested: each holds all the hits of the next
 * shorter one. The smoother takes them apart, so that the noise of the long orbits does not make it
 * blur the clean detail of the short ones. */
#pragma once

#include "image/raster.h"
#include "settings/values.h"

typedef struct {
  int count;
  /* Channels, and the one that each holds. No pair comes before that of its inner channel. */
  struct {
    int outer, inner;
  } pairs[BB_MAX_CHANNELS];
} BbNesting;

BbNesting bb_nesting_of(const BbValues *values);

/* Leaves in each channel's raster only what its inner channel lacks. */
void bb_nesting_split(const BbNesting *nesting, BbRaster *rasters);

/* The reverse. */
void bb_nesting_join(const BbNesting *nesting, BbRaster *rasters);
