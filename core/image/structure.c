#include "image/structure.h"

#include "image/figure.h"
#include "image/raster.h"
#include "image/smoother.h"

#include <math.h>

enum { LONGEST = 192, SURROUNDINGS = 3 /* levels of the pyramid */ };

/* With a wider range than this, even a mere slope or grain is something to see. */
static const double HAZE_RANGE = 0.2;

// NOLINTNEXTLINE(misc-no-recursion)
static void add_blurred(BbRaster *to, const BbRaster *from, int levels, float factor) {
  g_auto(BbRaster) coarse = bb_raster_reduce(from);
  if (levels > 1) {
    g_auto(BbRaster) blurred = bb_raster_zeros(coarse.width, coarse.height);
    add_blurred(&blurred, &coarse, levels - 1, 1);
    bb_raster_add_expanded(to, &blurred, factor);
  } else {
    bb_raster_add_expanded(to, &coarse, factor);
  }
}

/* Leaves the channel's local energy in it. */
static BbStructure measure_channel(BbRaster *channel) {
  const double mean = bb_raster_mean(channel);
  if (mean <= 0)
    return (BbStructure){0};
  float least = INFINITY;
  float most = 0;
  for (gsize i = 0; i < bb_raster_size(channel); i++) {
    channel->cells[i] /= (float)mean;
    least = MIN(least, channel->cells[i]);
    most = MAX(most, channel->cells[i]);
  }
  add_blurred(channel, channel, SURROUNDINGS, -1);
  bb_raster_to_energy(channel);
  gsize peak = 0;
  for (gsize i = 0; i < bb_raster_size(channel); i++)
    peak = channel->cells[i] > channel->cells[peak] ? i : peak;
  const gsize row = peak / channel->width;
  return (BbStructure){most - least, sqrt(bb_raster_mean(channel)),
                       ((double)(peak % channel->width) + 0.5) / channel->width,
                       ((double)row + 0.5) / channel->height};
}

BbStructure bb_measure_structure(const BbField *field, const BbValues *values) {
  g_autoptr(BbField) small = bb_field_copy(field, LONGEST);
  BbValues smoothed = *values;
  smoothed.smooth = 1;
  smoothed.threads = 1;
  g_autoptr(BbPool) pool = bb_pool_new();
  g_autoptr(BbSmoother) smoother = bb_smoother_new(small, &smoothed, FALSE, pool);
  BbRaster channels[BB_MAX_CHANNELS];
  float *cells[BB_MAX_CHANNELS];
  for (int k = 0; k < small->channels; k++)
    cells[k] = (channels[k] = bb_raster_new(small->width, small->height)).cells;
  bb_smoother_read(smoother, 0, small->height, cells);
  BbStructure best = {0};
  for (int k = 0; k < small->channels; k++) {
    const BbStructure own = measure_channel(&channels[k]);
    const double range = MAX(best.range, own.range);
    best = own.detail > best.detail ? own : best;
    best.range = range;
    bb_raster_clear(&channels[k]);
  }
  return best;
}

gboolean bb_is_haze(const BbField *field, const BbValues *values) {
  return field->cascade && MIN(field->width, field->height) > 1 &&
         bb_figure_contrast(field, bb_threads(values), &(double){0}) < BB_FAINTEST_FIGURE &&
         bb_measure_structure(field, values).range < HAZE_RANGE;
}
