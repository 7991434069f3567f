#include "image/wiener.h"

#include "base/vectors.h"

#include <math.h>

/* Without halves, the levels from here up are left as they are. */
enum { MODELLED_LEVELS = 6 };

/* The caution rises by this part of itself under a level that is all noise. */
static const float DOUBTED = 3;

/* Without halves, relative noise below this is left alone: 8 bits do not show it. */
static const float CLEAN = 0.005F;
static const float LEAST_GRAIN = 1e-30F;

/* The variance of a level's detail, where that of a raw cell is 1. For scattered hits it follows
 * from the kernels. The other factors are fitted to renders. */
static float variance_at(const BbNoiseModel *model, int level) {
  const float first = model->scattered ? 0.87F : 0.11F;
  const float second = model->scattered ? 0.085F : 0.024F;
  const float further = model->scattered ? 0.22F : 0.1F;
  return level ? second * powf(further, (float)level - 1) : first;
}

static BbRaster detail_of(const BbRaster *raster, const BbRaster *coarse) {
  return bb_raster_plus_expanded(raster, coarse, -1);
}

BB_VECTORISED static BbRaster modelled_variance(const BbNoiseModel *model, const BbRaster *sum,
                                                int level) {
  const BbRaster variance = bb_raster_windowed(sum);
  const float factor = model->grain * variance_at(model, level);
  const float least = model->scattered ? (float)bb_raster_mean(sum) : 0;
  const float clean = model->scattered ? 0 : CLEAN * CLEAN / model->grain;
  for (gsize i = 0; i < bb_raster_size(sum); i++) {
    const float density = MAX(variance.cells[i], least);
    variance.cells[i] = factor * density * MAX(1 - clean * density, 0);
  }
  return variance;
}

BB_VECTORISED static BbRaster noise_variance(const BbNoiseModel *model, const BbRaster *sum,
                                             const BbRaster *difference, const BbRaster *coarse,
                                             int level) {
  if (!difference->cells)
    return modelled_variance(model, sum, level);
  BbRaster variance = detail_of(difference, coarse);
  bb_raster_to_energy(&variance);
  /* Two hits that meet from opposite halves leave no difference. This is a quarter of the local
   * energy of four in one cell, which falls about tenfold from level to level. */
  const float of_hits = 0.1F * model->hit * model->hit * powf(0.1F, (float)level);
  for (gsize i = 0; i < bb_raster_size(sum); i++)
    variance.cells[i] = MAX(variance.cells[i], of_hits);
  if (model->grain > 0) {
    g_auto(BbRaster) least = modelled_variance(model, sum, level);
    for (gsize i = 0; i < bb_raster_size(sum); i++)
      variance.cells[i] = MAX(variance.cells[i], least.cells[i]);
  }
  return variance;
}

/* Turns the detail into its noise, and the variance into what is left of it. A Wiener filter's
 * error, blur included, is the variance times the part that it keeps. */
BB_VECTORISED static void shrink(float caution, BbFindings *found) {
  g_auto(BbRaster) energy = bb_raster_energy(&found->noise);
  float *restrict detail = found->noise.cells;
  float *restrict variance = found->error.cells;
  float *restrict doubt = found->doubt.cells; /* the level above's, and then this one's */
  for (gsize i = 0; i < bb_raster_size(&energy); i++) {
    const float assumed = caution * (1 + DOUBTED * doubt[i]) * variance[i];
    const float ratio = MIN(assumed / (energy.cells[i] + 1e-36F), 1);
    doubt[i] = ratio * ratio;
    detail[i] *= doubt[i];
    variance[i] *= 1 - doubt[i];
  }
}

static BbRaster zeros(const BbRaster *like) {
  return bb_raster_zeros(like->width, like->height);
}

/* At the top nothing is taken away, so all of its noise is left. Of scattered hits, that is only
 * the level of an even wash, which nobody sees as noise. */
static BbFindings at_the_top(const BbWiener *wiener, const BbRaster *sum,
                             const BbRaster *difference, int level) {
  BbFindings found = {zeros(sum), zeros(sum)};
  if (wiener->wants_error && wiener->model.scattered) {
    found.error = zeros(sum);
  } else if (wiener->wants_error && difference->cells) {
    found.error = bb_raster_energy(difference);
  } else if (wiener->wants_error) {
    found.error = wiener->model.grain < LEAST_GRAIN ? zeros(sum)
                                                    : modelled_variance(&wiener->model, sum, level);
  }
  return found;
}

// NOLINTNEXTLINE(misc-no-recursion): each level has a quarter of the cells
BbFindings bb_wiener_find(const BbWiener *wiener, const BbRaster *sum, const BbRaster *difference,
                          int level) {
  const BbNoiseModel *model = &wiener->model;
  if (wiener->given && level == wiener->given_level)
    return (BbFindings){bb_raster_copy(&wiener->given->noise),
                        bb_raster_copy(&wiener->given->doubt)};
  if ((bb_raster_size(sum) == 1 && !wiener->given) || model->caution == 0 ||
      (!difference->cells && (level >= MODELLED_LEVELS || model->grain < LEAST_GRAIN)))
    return at_the_top(wiener, sum, difference, level);
  g_auto(BbRaster) coarse = bb_raster_reduce(sum);
  g_auto(BbRaster) coarse_difference =
      difference->cells ? bb_raster_reduce(difference) : (BbRaster){0};
  g_auto(BbFindings) above = bb_wiener_find(wiener, &coarse, &coarse_difference, level + 1);
  BbFindings found = {
      detail_of(sum, &coarse),
      bb_raster_plus_expanded(&(BbRaster){sum->width, sum->height}, &above.doubt, 1),
      noise_variance(model, sum, difference, &coarse_difference, level)};
  shrink(model->caution, &found);
  bb_raster_add_expanded(&found.noise, &above.noise, 1);
  if (wiener->wants_error)
    bb_raster_add_expanded(&found.error, &above.error, 1);
  else
    bb_raster_clear(&found.error);
  return found;
}
