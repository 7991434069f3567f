/* Counts the point that a lane has reached. */

typedef struct {
  global uint *planes;
  global BbClSpill *spills;
  global BbClReport *report;
  bool notes_carries;
  ulong total;
  uint checksum;
  bool full; /* the list of spills has room for this step, but maybe not for another */
} Counter;

INLINE void spill(Counter *counter, const Lane *lane, int plane, uint cell, uint amount) {
  const uint index = atomic_inc(&counter->report->spills);
  counter->spills[index] =
      (BbClSpill){cell, amount, plane, lane->sample.parity, lane->sample.weight, 0};
  counter->full = index >= BB_CL_SOFT_SPILLS;
}

INLINE void count_hit(const Scene *scene, Counter *counter, const Lane *lane, int plane,
                      uint cell) {
  const uint amount = lane->amount;
  if (!amount) {
    spill(counter, lane, plane, cell, lane->repeats);
    return;
  }
  const uint index =
      plane * (uint)scene->plan.plane_size + (IN_HALVES ? 2 * cell + lane->sample.parity : cell);
  counter->checksum += bb_cl_check(index, amount);
  counter->total += amount;
  /* Were both an addition, a compiler would join them into one that always waits for its result. */
  if (!counter->notes_carries)
    atomic_add(counter->planes + index, amount);
  else if (atomic_sub(counter->planes + index, -amount) > ~amount)
    spill(counter, lane, plane, cell, 0);
}

INLINE Grid grid_for(const BbClPlan *plan) {
  return grid_of(plan->width, plan->height, plan->columns, MIRROR, plan->below_axis);
}

INLINE void take_hit(const Scene *scene, Counter *counter, const Lane *lane, int plane, Hit hit) {
  if (!(lies_within(hit, real_at(scene, BB_CL_RIGHT), real_at(scene, BB_CL_BOTTOM)) &
        (lane->n > lane->lead)))
    return;
  const Grid grid = grid_for(&scene->plan);
  const uint cell = cell_at(&grid, MIRROR, (int)hit.x, (int)hit.y);
  if (!COLORED_BY_SOURCE)
    count_hit(scene, counter, lane, plane, cell);
  for (uint left = plane & bb_channels_of_colors(lane->sample.colors); COLORED_BY_SOURCE && left;
       left &= left - 1)
    count_hit(scene, counter, lane, 31 - clz(left & -left), cell);
}

/* The part of the projection that stays the same along an orbit. `side` is −1 for the mirror image.
 */
INLINE Hit base_of(const Scene *scene, Complex c, int side) {
  const Row across = row_at(scene, BB_CL_X, side), down = row_at(scene, BB_CL_Y, side);
  return PAIRS ? (Hit){across.offset, down.offset}
               : (Hit){project_c(&across, c), project_c(&down, c)};
}

#if PAIRS
/* Floats suffice for the way from the picture's middle. */
INLINE void draw_plain(const Scene *scene, Counter *counter, const Lane *lane, Hit base, int side) {
  if (MIRROR == BB_MIRROR_NEARER && (lane->z.im < 0) != scene->plan.below_axis)
    side = -1;
  const Complex way = {lane->z.re - real_at(scene, BB_CL_MIDDLE) + lane->p.re,
                       side * lane->z.im - real_at(scene, BB_CL_MIDDLE + 1) + side * lane->p.im};
  const Row across = row_at(scene, BB_CL_X, 1), down = row_at(scene, BB_CL_Y, 1);
  take_hit(scene, counter, lane, lane->plane,
           (Hit){project(&across, way, base.x), project(&down, way, base.y)});
}
#else
INLINE void draw_plain(const Scene *scene, Counter *counter, const Lane *lane, Hit base, int side) {
  const Grid grid = grid_for(&scene->plan);
  const Row across = row_at(scene, BB_CL_X, side), down = row_at(scene, BB_CL_Y, side);
  take_hit(scene, counter, lane, lane->plane,
           plain_hit(&grid, MIRROR, &across, &down, base, lane->z));
}
#endif

#if STYLED
/* Hit number `index` of the lane's step. They run over the copies, then the stroke, then the
 * sides. */
INLINE void draw_styled(const Scene *scene, Counter *counter, const Lane *lane, int index) {
  constant Reals *numbers = scene->numbers + BB_CL_STYLE;
  const BbStyle style = scene->plan.style;
  const int number = index / bb_copies(style) & ((1 << style.hit_bits) - 1);
  const int side = index / bb_copies(style) >> style.hit_bits ? -1 : 1;
  const Optics optics = optics_of(style, numbers);
  const Origin origin = origin_of(style, &optics, lane->sample.c, lane->start, side);
  Complex past[PAST_POINTS];
  for (int i = 0; i < PAST_POINTS; i++)
    past[i] = on_side(lane->past[i], side);
  const Stroke stroke = stroke_of(style.draw, past);
  const Complex z = plotted(
      scene, on_stroke(style.draw, &optics, &origin, &stroke, lane->n, splat(number)), origin.c);
  const Word count = ((Word)lane->n << style.hit_bits) + number;
  const Lens lens = lens_at(style.blurs, &optics, &origin, z, count);
  const Reals place = place_of_step(style, &optics, origin.c, past, lane->n);
  const Complex turn = pair_at(numbers + BB_SYMMETRY_TURNS + 2 * (index % style.turns));
  Hit hit = hit_of(style, &optics, &origin, z, &lens, turn);
  if (style.blurs)
    hit = blurred(hit, &lens, index / style.turns % BB_BLUR_COPIES);
  if (style.color_by == BB_COLOR_BY_LENGTH) {
    take_hit(scene, counter, lane, lane->plane, hit);
    return;
  }
  int channel = convert_int_sat(channel_of(style, &optics, &origin, place, z, count));
  const Grid grid = grid_for(&scene->plan);
  if (bb_goes_round(style.color_by) && MIRROR >= BB_MIRROR_FOLD_X)
    channel = folded_channel(&grid, MIRROR, convert_int_sat(hit.x), convert_int_sat(hit.y), channel,
                             style.channels);
  if (lane->plane >> channel & 1)
    take_hit(scene, counter, lane, channel, hit);
}
#endif
