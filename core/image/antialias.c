/* A fine pixel's share is the 24th power of the 8th root of the density, where that root is
 * interpolated between the pixels' centres. Roots let an edge against darkness be sharp. The higher
 * power stands for the fine lines that such an edge is made of, and a pixel that is brighter than
 * its neighbours is taken to peak at its centre. The numbers are fitted to pictures that were
 * rendered six times as large. */
#include "image/antialias.h"

#include "base/vectors.h"

#include <math.h>
#include <string.h>

enum { USUAL_FINE_PIXELS = 4, BATCH = 512 };

/* Where the roots around a pixel differ by less than this part, 8 bits show no change. */
static const float EVEN = 0.012F;
static const float LEAST_ROOT = 0.04F; /* whose power a float still holds */

/* Pixels on edges, gathered so that they can be worked on side by side. */
typedef struct {
  const BbCurves *curves;
  int channel, side, count;
  float *targets[BATCH];
  float densities[BATCH];
  float roots[3][3][BATCH]; /* of each pixel and its neighbours, as parts of the greatest */
  float sums[BATCH];
  float fine[]; /* side² rows of `count` */
} Batch;

int bb_fine_pixels(const BbValues *values) {
  if (values->antialias)
    return MAX(values->antialias - 1, 1);
  return values->tone == BB_TONE_AUTO ? USUAL_FINE_PIXELS : 1;
}

/* For the fine pixel that lies this far from the centre, in pixels. */
BB_VECTORISED static void weigh(Batch *batch, float across, float down, float *restrict weights) {
  const float *own = batch->roots[1][1];
  const float *beside = batch->roots[1][across < 0 ? 0 : 2];
  const float *over = batch->roots[down < 0 ? 0 : 2][1];
  const float *corner = batch->roots[down < 0 ? 0 : 2][across < 0 ? 0 : 2];
  for (int i = 0; i < batch->count; i++) {
    const float near = own[i] + fabsf(across) * (beside[i] - own[i]);
    const float far = over[i] + fabsf(across) * (corner[i] - over[i]);
    float weight = MAX(near + fabsf(down) * (far - near), LEAST_ROOT);
    weight *= weight * weight;
    for (int squaring = 0; squaring < 3; squaring++)
      weight *= weight;
    weights[i] = weight;
    batch->sums[i] += weight;
  }
}

BB_VECTORISED static void tone_batch(Batch *batch) {
  const gsize count = batch->count;
  const int side = batch->side;
  const int parts = side * side;
  memset(batch->sums, 0, sizeof batch->sums);
  for (int row = 0; row < side; row++)
    for (int column = 0; column < side; column++)
      weigh(batch, (float)(2 * column + 1 - side) / (float)(2 * side),
            (float)(2 * row + 1 - side) / (float)(2 * side),
            batch->fine + (row * side + column) * count);
  for (float *fine = batch->fine; fine < batch->fine + parts * count; fine += count)
    for (gsize i = 0; i < count; i++)
      fine[i] = fine[i] / batch->sums[i] * (float)parts * batch->densities[i];
  bb_curves_apply(batch->curves, batch->channel, batch->fine, parts * count);
  for (float *fine = batch->fine + count; fine < batch->fine + parts * count; fine += count)
    for (gsize i = 0; i < count; i++)
      batch->fine[i] += fine[i];
  for (gsize i = 0; i < count; i++)
    *batch->targets[i] = batch->fine[i] / (float)parts;
  batch->count = 0;
}

/* With the first and the last once more at the ends. Rows beyond the raster are its outermost. */
BB_VECTORISED static void take_roots(const BbRaster *density, int y, float *restrict roots) {
  const float *row = bb_raster_rows(density, CLAMP(y, 0, density->height - 1), 1).cells;
  for (int x = 0; x < density->width; x++)
    roots[x + 1] = sqrtf(sqrtf(sqrtf(MAX(row[x], 0))));
  roots[0] = roots[1];
  roots[density->width + 1] = roots[density->width];
}

/* The greatest root around each lit pixel that is on an edge, and 0 for any other. */
BB_VECTORISED static void find_edges(float *const roots[3], int width, float *restrict greatest) {
  const float *above = roots[0];
  const float *row = roots[1];
  const float *below = roots[2];
  for (int x = 0; x < width; x++) {
    const float most =
        MAX(MAX(MAX(above[x + 1], below[x + 1]), MAX(row[x], row[x + 2])), row[x + 1]);
    const float least =
        MIN(MIN(MIN(above[x + 1], below[x + 1]), MIN(row[x], row[x + 2])), row[x + 1]);
    const float corners = MAX(MAX(above[x], above[x + 2]), MAX(below[x], below[x + 2]));
    const float edge = most - least > EVEN * most ? MAX(most, corners) : 0;
    greatest[x] = row[x + 1] > 0 ? edge : 0;
  }
}

static void add_pixel(Batch *batch, float *const roots[3], int x, float greatest, float density,
                      float *target) {
  const float scale = 1 / greatest;
  for (int row = 0; row < 3; row++)
    for (int column = 0; column < 3; column++)
      batch->roots[row][column][batch->count] = scale * roots[row][x + column];
  const float around = roots[0][x + 1] + roots[2][x + 1] + roots[1][x] + roots[1][x + 2];
  batch->roots[1][1][batch->count] += scale * MAX(2 * roots[1][x + 1] - around / 2, 0);
  batch->densities[batch->count] = density;
  batch->targets[batch->count] = target;
  if (++batch->count == BATCH)
    tone_batch(batch);
}

void bb_curves_apply_antialiased(const BbCurves *curves, int channel, int fine_pixels,
                                 const BbRaster *density, int first, int rows, float *pixels) {
  const gsize width = density->width;
  bb_curves_apply(curves, channel, pixels, width * rows);
  g_autofree Batch *batch =
      g_malloc0(sizeof(Batch) + sizeof(float) * BATCH * fine_pixels * fine_pixels);
  batch->curves = curves;
  batch->channel = channel;
  batch->side = fine_pixels;
  g_autofree float *memory = g_new0(float, 4 * (width + 2));
  float *greatest = memory + 3 * (width + 2);
  take_roots(density, first - 1, memory);
  take_roots(density, first, memory + width + 2);
  for (int y = 0; y < rows; y++) {
    float *const roots[3] = {memory + y % 3 * (width + 2), memory + (y + 1) % 3 * (width + 2),
                             memory + (y + 2) % 3 * (width + 2)};
    take_roots(density, first + y + 1, roots[2]);
    find_edges(roots, (int)width, greatest);
    const float *row = bb_raster_rows(density, first + y, 1).cells;
    for (gsize x = 0; x < width; x++)
      if (greatest[x] > 0)
        add_pixel(batch, roots, (int)x, greatest[x], row[x], &pixels[y * width + x]);
  }
  tone_batch(batch);
}
