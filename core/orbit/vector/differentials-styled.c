/* differentials.c for a styled view. Both orbits go through kernel/style.h with the same random
 * numbers, and the distance between their hits tells how widely the neighbourhood has spread in the
 * picture. */
#include "orbit/vector/step.h"

/* It builds on the lanes. */
#include "kernel/style.h"

/* A hit on a line, or in the lens's blur, lies anywhere within about this distance by chance. */
static const double CHANCE_SPREAD = 0.02;

typedef struct {
  Optics optics;
  Origin origins[2][2]; /* for each side, of the orbit and of the offset one */
  Complex past[2][PAST_POINTS];
  Reals reach, least, widest; /* the last two in pixels */
  Reals hits, parted, channel_hits[BB_MAX_CHANNELS];
  const BbView *view;
} Sums;

typedef struct {
  Complex z;
  Lens lens;
  Reals channel;
} Point;

static Point point_at_step(const Sums *sums, int side, int which, int n) {
  const BbView *view = sums->view;
  const Origin *origin = &sums->origins[side][which];
  Complex past[PAST_POINTS];
  for (int i = 0; i < PAST_POINTS; i++)
    past[i] = on_side(sums->past[which][i], 1 - 2 * side);
  const Stroke stroke = stroke_of(view->style.draw, past);
  Complex z = on_stroke(view->style.draw, &sums->optics, origin, &stroke, n, splat(0));
  if (view->plot) {
    Complex slots[BB_SLOTS];
    slots[BB_SLOT_C] = origin->c;
    interpret(view->plot, &z, slots, 1);
  }
  Point point = {z};
  if (view->style.has_lens)
    point.lens = lens_at(view->style.blurs, &sums->optics, origin, z, n);
  if (which == 0 && bb_view_picks_channels(view))
    point.channel = channel_of(view->style, &sums->optics, origin,
                               place_of_step(view->style, &sums->optics, origin->c, past, n), z, n);
  return point;
}

static void add_near_hits(Sums *sums, int side, int n, Mask drawn) {
  const BbView *view = sums->view;
  const Point points[2] = {point_at_step(sums, side, 0, n), point_at_step(sums, side, 1, n)};
  const int copies = view->style.blurs ? BB_BLUR_COPIES : 1;
  Reals all = {0};
  for (int turn = 0; turn < view->style.turns; turn++) {
    const Hit own = blurred(hit_of(view->style, &sums->optics, &sums->origins[side][0], points[0].z,
                                   &points[0].lens, pair_at(bb_view_turn(view, turn))),
                            &points[0].lens, 0);
    const Hit other =
        blurred(hit_of(view->style, &sums->optics, &sums->origins[side][1], points[1].z,
                       &points[1].lens, pair_at(bb_view_turn(view, turn))),
                &points[1].lens, 0);
    const Reals apart = magnitude(other.x - own.x) + magnitude(other.y - own.y);
    const Reals spread = at_most(mul_add(apart, sums->reach, sums->least), sums->widest);
    const Reals half_x = spread + view->width / 2.0;
    const Reals half_y = spread + view->height / 2.0;
    const Mask near = (Mask)(magnitude(own.x - view->numbers[BB_MIDDLE]) < half_x) &
                      (Mask)(magnitude(own.y - view->numbers[BB_MIDDLE + 1]) < half_y);
    const Reals hit =
        only(drawn & near, copies * view->width / 2.0 * (view->height / 2.0) / (half_x * half_y));
    all += hit;
    /* What chance decides differs between any two samples. */
    sums->parted += needs_chance(view->style) ? hit : hit * at_most(apart, splat(2)) / 2;
  }
  sums->hits += all;
  for (int k = 0; bb_view_picks_channels(view) && k < view->style.channels; k++)
    sums->channel_hits[k] +=
        only((Mask)(points->channel >= splat(k)) & (Mask)(points->channel < splat(k + 1)), all);
}

static void begin_orbits(Sums *sums, const Complex c[2], const Complex z[2]) {
  for (int which = 0; which < 2; which++) {
    for (int side = 0; side < 2; side++) {
      Origin *origin = &sums->origins[side][which];
      *origin = origin_of(sums->view->style, &sums->optics, c[which], z[which], 1 - 2 * side);
      memmove(origin->seeds, sums->origins[side][0].seeds, sizeof origin->seeds);
    }
    for (int i = 0; i < PAST_POINTS; i++)
      sums->past[which][i] = z[which];
  }
}

static void follow(const BbFormula *formula, const BbView *view, BbSlice orbits, int lane,
                   BbDifferentials *differentials, const BbHalt *halt) {
  const int index = orbits.first + lane;
  Complex c[2];
  Complex z[2];
  c[0] = c[1] = load_complex(orbits.list, BB_FIELD_CR, index);
  z[0] = z[1] = load_complex(orbits.list, BB_FIELD_START_R, index);
  c[1].re += load(differentials->c_offset + lane);
  z[1].re += load(differentials->z_offset + lane);
  Complex slots[BB_SLOTS * 2];
  prepare(kind_of(formula), slots, c, 2);
  const double least = view->style.draw != BB_DRAW_POINTS || view->style.blurs ? CHANCE_SPREAD : 0;
  Sums sums = {optics_of(view->style, view->numbers), .view = view,
               .reach = load(differentials->reach + lane), .least = splat(least / view->pixel),
               .widest = splat(differentials->widest_spread / view->pixel)};
  begin_orbits(&sums, c, z);
  const Reals lead = load(field_at(orbits.list, BB_FIELD_LEAD, index));
  const Reals end =
      only(before(lane, orbits.count), load(field_at(orbits.list, BB_FIELD_END, index)));
  Reals distance = {0};
  for (int n = 1; bits_of((Mask)(splat(n) <= end)) && (n % HALT_INTERVAL || !bb_halted(halt));
       n++) {
    step(formula, kind_of(formula), z, c, slots, 2);
    for (int i = 0; i < 2; i++)
      add_to_past(sums.past[i], z[i]);
    for (int side = 0; side < (view->mirror == BB_MIRROR_TWICE ? 2 : 1); side++)
      add_near_hits(&sums, side, n, (Mask)(splat(n) > lead) & (Mask)(splat(n) <= end));
    const Complex apart = minus(z[1], z[0]);
    distance +=
        only((Mask)(splat(n) == end), at_most(magnitude(apart.re) + magnitude(apart.im), splat(4)));
  }
  store(differentials->hits + lane, sums.hits);
  store(differentials->parted + lane, sums.parted);
  store(differentials->distance + lane, distance);
  for (int k = 0; k < view->style.channels; k++)
    store(differentials->channel_hits[k] + lane, sums.channel_hits[k]);
}

void VARIANT(bb_differentials_styled)(const BbFormula *formula, const BbView *view, BbSlice orbits,
                                      BbDifferentials *differentials, const BbHalt *halt) {
  for (int lane = 0; lane < orbits.count; lane += LANES)
    follow(formula, view, orbits, lane, differentials, halt);
}
