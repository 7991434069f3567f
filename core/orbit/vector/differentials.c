/* Follows each orbit of a bundle beside one that starts a little off. Their distance tells how
 * widely the orbit's neighbours have spread, so a point that misses the picture by less than that
 * counts as a part of a hit. That finds a tiny view long before any orbit lands in it. */
#include "orbit/vector/step.h"

#include <math.h>

/* A coordinate from the picture's centre, with its gain in pixels per unit of c and of z. */
typedef struct {
  Row row[2];
  Reals base[2];
  double half, c_gain, z_gain;
} Axis;

INLINE Axis axis_of(const BbProjection row, int size, Complex c) {
  const Reals offset = splat(row[BB_AXES] - size / 2.0);
  Axis axis = {
      .row = {row_of(row, 1, offset), row_of(row, -1, offset)},
      .half = size / 2.0,
      .c_gain = sqrt(row[BB_AXIS_CR] * row[BB_AXIS_CR] + row[BB_AXIS_CI] * row[BB_AXIS_CI]),
      .z_gain = sqrt(row[BB_AXIS_ZR] * row[BB_AXIS_ZR] + row[BB_AXIS_ZI] * row[BB_AXIS_ZI])};
  for (int side = 0; side < 2; side++)
    axis.base[side] = project_c(&axis.row[side], c);
  return axis;
}

INLINE Mask within(const Axis *axis, int side, Complex z, Reals half) {
  return (Mask)(magnitude(project(&axis->row[side], z, axis->base[side])) < half);
}

INLINE void follow(const BbFormula *formula, Kind kind, const BbView *view, BbSlice orbits,
                   int lane, BbDifferentials *differentials, const BbHalt *halt) {
  const int index = orbits.first + lane;
  Complex c[2];
  Complex z[2];
  c[0] = c[1] = load_complex(orbits.list, BB_FIELD_CR, index);
  z[0] = z[1] = load_complex(orbits.list, BB_FIELD_START_R, index);
  const Reals offset = load(differentials->c_offset + lane);
  c[1].re += offset;
  z[1].re += load(differentials->z_offset + lane);
  Complex slots[BB_SLOTS * 2];
  prepare(kind, slots, c, 2);
  const Axis x = axis_of(view->x, view->width, c[0]);
  const Axis y = axis_of(view->y, view->height, c[0]);
  const Reals reach = load(differentials->reach + lane);
  const Reals least_x = x.half + x.c_gain * offset * reach;
  const Reals least_y = y.half + y.c_gain * offset * reach;
  const Reals c_pixels = offset * MAX(x.c_gain, y.c_gain);
  const gboolean two_sides = view->mirror == BB_MIRROR_TWICE || view->mirror == BB_MIRROR_NEARER;
  const Reals lead = load(field_at(orbits.list, BB_FIELD_LEAD, index));
  const Reals end =
      only(before(lane, orbits.count), load(field_at(orbits.list, BB_FIELD_END, index)));
  int last = 0;
  for (int i = 0; i < LANES; i++)
    last = MAX(last, (int)end[i]);
  const Reals widest = splat(differentials->widest_spread);
  Reals hits = {0};
  Reals parted = {0};
  Reals distance = {0};
  Reals time = {0};
  for (int n = 1; n <= last && (n % HALT_INTERVAL || !bb_halted(halt)); n++) {
    step(formula, kind, z, c, slots, 2);
    time += 1;
    Reals apart = at_most(magnitude(z[1].re - z[0].re) + magnitude(z[1].im - z[0].im), splat(4));
    Reals spread = at_most(apart * reach, widest);
    Reals half_x = mul_add(splat(x.z_gain), spread, least_x);
    Reals half_y = mul_add(splat(y.z_gain), spread, least_y);
    Reals part =
        only((Mask)(time > lead) & (Mask)(time <= end), x.half * y.half / (half_x * half_y));
    Reals hit = only(within(&x, 0, z[0], half_x) & within(&y, 0, z[0], half_y), part);
    if (two_sides)
      hit += only(within(&x, 1, z[0], half_x) & within(&y, 1, z[0], half_y), part);
    Reals pixels = mul_add(apart, splat(MAX(x.z_gain, y.z_gain)), c_pixels);
    hits += hit;
    parted = mul_add(hit, at_most(pixels, splat(2)), parted);
    distance += only((Mask)(time == end), apart);
  }
  store(differentials->hits + lane, hits);
  store(differentials->parted + lane, parted / 2);
  store(differentials->distance + lane, distance);
}

void VARIANT(bb_differentials)(const BbFormula *formula, const BbView *view, BbSlice orbits,
                               BbDifferentials *differentials, const BbHalt *halt) {
  if (view->styled) {
    VARIANT(bb_differentials_styled)(formula, view, orbits, differentials, halt);
    return;
  }
  for (int lane = 0; lane < orbits.count; lane += LANES)
    if (kind_of(formula) == TYPED)
      follow(formula, TYPED, view, orbits, lane, differentials, halt);
    else if (kind_of(formula) == QUADRATIC)
      follow(formula, QUADRATIC, view, orbits, lane, differentials, halt);
    else
      follow(formula, POLYNOMIAL, view, orbits, lane, differentials, halt);
}
