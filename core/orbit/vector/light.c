/* Looks seeds up in the source, in the precision that their orbits will have. */
#include "kernel/numbering.h"
#include "orbit/vector/step.h"

INLINE Reals narrowed(const double *from, int count) {
  Reals vector = {0};
  if (count >= LANES)
    for (int i = 0; i < LANES; i++)
      vector[i] = (Real)from[i];
  else
    for (int i = 0; i < count; i++)
      vector[i] = (Real)from[i];
  return vector;
}

void VARIANT(bb_light)(const BbPaint *paint, const BbSeeds *seeds, int first, guint8 *colors) {
  memset(colors + first, 0, seeds->count - first);
  if (!paint->weights)
    return;
  const BbPixels pixels = *paint->weights->pixels;
  const BbPixel *weights = paint->weights->data;
  const Row rows[2] = {row_of(paint->x, 1, splat(paint->x[BB_AXES] + 1)),
                       row_of(paint->y, 1, splat(paint->y[BB_AXES] + 1))};
  const Grid grid = grid_of(pixels.width, pixels.height, 0, BB_MIRROR_NONE, FALSE);
  for (int done = first; done < seeds->count; done += INT_LANES) {
    Reals at[2][REALS_PER_INTS];
    for (int i = 0; i < REALS_PER_INTS; i++) {
      const int index = MIN(done + i * LANES, seeds->count);
      const Complex c = {narrowed(seeds->at[BB_AXIS_CR] + index, seeds->count - index),
                         narrowed(seeds->at[BB_AXIS_CI] + index, seeds->count - index)};
      at[0][i] = project_c(&rows[0], c);
      at[1][i] = project_c(&rows[1], c);
    }
    const Ints x = truncated(at[0]);
    const Ints y = truncated(at[1]);
    const Ints inside = is_inside(&grid, x, y);
    for (int i = 0; i < MIN(INT_LANES, seeds->count - done); i++)
      if (inside[i]) {
        const guint16 *rgb = weights[bb_pixel_index(&pixels, x[i] - 1, y[i] - 1)].v;
        colors[done + i] = bb_lit_colors(rgb[0], rgb[1], rgb[2], seeds->threshold[done + i]);
      }
  }
}
