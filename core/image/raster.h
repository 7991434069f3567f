/* One channel's numbers, and the filters of a Laplacian pyramid (Burt and Adelson, 1983).
 * A cell of the next level covers 2×2, and past an edge its cells are mirrored. */
#pragma once

#include <glib.h>

typedef struct {
  int width, height;
  float *cells; /* NULL for no raster */
} BbRaster;

/* With undefined cells. The caller clears each raster that it is given. */
BbRaster bb_raster_new(int width, int height);

BbRaster bb_raster_zeros(int width, int height);
BbRaster bb_raster_copy(const BbRaster *raster);

static inline void bb_raster_clear(BbRaster *raster) {
  g_clear_pointer(&raster->cells, g_free);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BbRaster, bb_raster_clear)

static inline gsize bb_raster_size(const BbRaster *raster) {
  return (gsize)raster->width * raster->height;
}

/* Some of its rows, which stay its own. */
static inline BbRaster bb_raster_rows(const BbRaster *raster, int first, int count) {
  return (BbRaster){raster->width, count, raster->cells + (gsize)first * raster->width};
}

double bb_raster_mean(const BbRaster *raster);

/* The next level, by the kernel (1 3 3 1)/8. */
BbRaster bb_raster_reduce(const BbRaster *raster);

/* Adds `factor` times the next level, by linear interpolation. */
void bb_raster_add_expanded(BbRaster *raster, const BbRaster *coarse, float factor);

/* The same as a new raster. One without cells counts as zeros. */
BbRaster bb_raster_plus_expanded(const BbRaster *raster, const BbRaster *coarse, float factor);

/* For each cell, a weighted mean of the 9×9 around it. */
BbRaster bb_raster_windowed(const BbRaster *raster);

/* The same, of the cells' squares; and that in place. */
BbRaster bb_raster_energy(const BbRaster *raster);
void bb_raster_to_energy(BbRaster *raster);

/* Adds `factor` times `other`, which is as large. */
void bb_raster_add(BbRaster *raster, const BbRaster *other, float factor);

/* Adds `factor` times a Gaussian blur of `other`, which is as large. */
void bb_raster_add_blurred(BbRaster *raster, const BbRaster *other, double deviation, float factor);
