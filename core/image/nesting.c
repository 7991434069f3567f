#include "image/nesting.h"

static gboolean holds(const BbValues *values, int outer, int inner) {
  return values->max_iterations.v[inner] < values->max_iterations.v[outer] &&
         bb_at(&values->min_iterations, inner) == bb_at(&values->min_iterations, outer);
}

static int depth_of(const BbValues *values, int channel) {
  int depth = 0;
  for (int k = 0; k < bb_channels(values); k++)
    depth += holds(values, channel, k);
  return depth;
}

/* The longest of those that it holds. There must be one. */
static int inner_of(const BbValues *values, int outer) {
  int inner = -1;
  for (int k = 0; k < bb_channels(values); k++)
    if (holds(values, outer, k) && (inner < 0 || holds(values, k, inner)))
      inner = k;
  return inner;
}

BbNesting bb_nesting_of(const BbValues *values) {
  BbNesting nesting = {0};
  if (values->color_by != BB_COLOR_BY_LENGTH || values->orbits == BB_ORBITS_TRAPPED)
    return nesting;
  for (int depth = 1; depth < bb_channels(values); depth++)
    for (int k = 0; k < bb_channels(values); k++)
      if (depth_of(values, k) == depth) {
        nesting.pairs[nesting.count].outer = k;
        nesting.pairs[nesting.count++].inner = inner_of(values, k);
      }
  return nesting;
}

void bb_nesting_split(const BbNesting *nesting, BbRaster *rasters) {
  for (int i = nesting->count - 1; i >= 0; i--)
    bb_raster_add(&rasters[nesting->pairs[i].outer], &rasters[nesting->pairs[i].inner], -1);
}

void bb_nesting_join(const BbNesting *nesting, BbRaster *rasters) {
  for (int i = 0; i < nesting->count; i++)
    bb_raster_add(&rasters[nesting->pairs[i].outer], &rasters[nesting->pairs[i].inner], 1);
}
