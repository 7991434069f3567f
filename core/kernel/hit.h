/* The plain way from a point of an orbit to a cell of the histogram; style.h has the others. The
 * point is projected to pixel coordinates, which make a hit; and the hit is given the cell that it
 * lies in. */
#pragma once

#include "kernel/complex.h"

/* Pixel coordinates, each 1 too high, so that one just below 0 is not truncated up to it. */
typedef struct {
  Reals x, y;
} Hit;

/* One coordinate of a projection from (cr, ci, zr, zi). */
typedef struct {
  Reals cr, ci, zr, zi, offset;
} Row;

/* `side` is 1 for the orbit itself, and −1 for its mirror image. */
INLINE Row row_of(Numbers row, int side, Reals offset) {
  return (Row){splat(row[0]), splat(side * row[1]), splat(row[2]), splat(side * row[3]), offset};
}

/* The part that stays the same along an orbit. */
INLINE Reals project_c(const Row *row, Complex c) {
  return mul_add(row->cr, c.re, mul_add(row->ci, c.im, row->offset));
}

INLINE Reals project(const Row *row, Complex z, Reals base) {
  return mul_add(row->zr, z.re, mul_add(row->zi, z.im, base));
}

/* How the pixels are numbered as cells. */
typedef struct {
  Ints x_limit, y_limit; /* see is_inside() */
  Ints fold;             /* a folded coordinate is the lesser of itself and this minus itself */
  Ints x_fold;           /* the same for x, where y is folded too */
  Unsigneds columns, origin;
  Words sign; /* of the side of the real axis that the picture lies on */
} Grid;

INLINE Grid grid_of(int width, int height, int columns, int mirror, int below_axis) {
  return (Grid){splat_int(INT_MIN + width),
                splat_int(INT_MIN + height),
                splat_int(1 + (mirror == BB_MIRROR_FOLD_X ? width : height)),
                splat_int(1 + width),
                (Unsigneds)splat_int(columns),
                (Unsigneds)splat_int(columns + 1),
                words_of(splat(below_axis ? -0.0F : 0.0F))};
}

/* `base` is what project_c() gave for the two rows. */
INLINE Hit plain_hit(const Grid *grid, int mirror, const Row *x, const Row *y, Hit base,
                     Complex z) {
  if (mirror == BB_MIRROR_NEARER)
    z.im = reals_of(words_of(magnitude(z.im)) | grid->sign);
  return (Hit){project(x, z, base.x), project(y, z, base.y)};
}

/* For a hit's truncated coordinates. 1 ≤ x ≤ width takes one signed comparison. */
INLINE Ints is_inside(const Grid *grid, Ints x, Ints y) {
  return ((Ints)((Unsigneds)x + INT_MAX) < grid->x_limit) &
         ((Ints)((Unsigneds)y + INT_MAX) < grid->y_limit);
}

INLINE Ints nearer_half(const Grid *grid, Ints coordinate) {
  return least(coordinate, (Ints)((Unsigneds)grid->fold - (Unsigneds)coordinate));
}

/* `first` where `number` is negative, and else `second`. */
INLINE Ints by_sign(Ints number, Ints first, Ints second) {
  return second ^ ((first ^ second) & (number >> 31));
}

INLINE Unsigneds turned_cell_at(const Grid *grid, int mirror, Ints x, Ints y) {
  const Ints other_x = (Ints)((Unsigneds)grid->x_fold - (Unsigneds)x);
  const Ints other_y = (Ints)((Unsigneds)grid->fold - (Unsigneds)y);
  const Ints past_x = (Ints)((Unsigneds)other_x - (Unsigneds)x); /* negative beyond the middle */
  const Ints past_y = (Ints)((Unsigneds)other_y - (Unsigneds)y);
  Ints column =
      mirror == BB_MIRROR_FOLD_HALF_TURN ? by_sign(past_y, other_x, x) : least(x, other_x);
  Ints row = least(y, other_y);
  if (mirror == BB_MIRROR_FOLD_QUARTER_TURN) {
    const Ints across = column;
    column = by_sign(past_x ^ past_y, row, across);
    row = by_sign(past_x ^ past_y, across, row);
  }
  return (Unsigneds)row * grid->columns + (Unsigneds)column - grid->origin;
}

INLINE Unsigneds cell_at(const Grid *grid, int mirror, Ints x, Ints y) {
  if (mirror >= BB_MIRROR_FOLD_HALF_TURN)
    return turned_cell_at(grid, mirror, x, y);
  x = mirror == BB_MIRROR_FOLD_X ? nearer_half(grid, x) : x;
  y = mirror == BB_MIRROR_FOLD_Y ? nearer_half(grid, y) : y;
  return (Unsigneds)y * grid->columns + (Unsigneds)x - grid->origin;
}
