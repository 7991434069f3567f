/* Counts the point that a lane has reached. */

typedef struct {
  global uint *planes;
  global BbClSpill *spills;
  global BbClReport *report;
  bool notes_carries;
  ulong total;
  uint checksum;
  bool full; /* the list of spills has room for this turn, but maybe not for another */
} Counter;

INLINE void spill(Counter *counter, const Lane *lane, int plane, uint cell, uint amount) {
  const uint index = atomic_inc(&counter->report->spills);
  counter->spills[index] =
      (BbClSpill){cell, amount, plane, lane->sample.parity, lane->sample.weight, 0};
  counter->full = index >= BB_CL_SOFT_SPILLS;
}

INLINE void count_hit(constant BbClPlan *plan, Counter *counter, const Lane *lane, int plane,
                      uint cell) {
  const int weight = lane->sample.weight;
  if (weight > plan->heaviest || weight > (int)clz(lane->repeats)) {
    spill(counter, lane, plane, cell, lane->repeats);
    return;
  }
  const uint amount = lane->repeats << weight;
  const ulong index =
      plane * plan->plane_size + (IN_HALVES ? 2 * cell + lane->sample.parity : cell);
  counter->checksum += bb_cl_check(index, amount);
  counter->total += amount;
  /* Were both an addition, a compiler would join them into one that always waits for its result. */
  if (!counter->notes_carries)
    atomic_add(counter->planes + index, amount);
  else if (atomic_sub(counter->planes + index, -amount) > ~amount)
    spill(counter, lane, plane, cell, 0);
}

INLINE Grid grid_for(constant BbClPlan *plan) {
  return grid_of(plan->width, plan->height, plan->columns, MIRROR, plan->below_axis);
}

INLINE void take_hit(constant BbClPlan *plan, Counter *counter, const Lane *lane, int plane, Hit hit) {
  const Grid grid = grid_for(plan);
  const int x = convert_int_sat(hit.x);
  const int y = convert_int_sat(hit.y);
  if (!is_inside(&grid, x, y))
    return;
  const uint cell = cell_at(&grid, MIRROR, x, y);
  if (!COLORED_BY_SOURCE)
    count_hit(plan, counter, lane, plane, cell);
  for (uint left = plane & bb_channels_of_colors(lane->sample.colors); COLORED_BY_SOURCE && left; left &= left - 1)
    count_hit(plan, counter, lane, 31 - clz(left & -left), cell);
}

#if PAIRS
/* Floats suffice for the way from the picture's middle. */
INLINE void draw_plain(constant BbClPlan *plan, constant Reals *numbers, Counter *counter,
                       const Lane *lane, int side) {
  if (MIRROR == BB_MIRROR_NEARER && (lane->z.im < 0) != plan->below_axis)
    side = -1;
  const Complex way = {lane->z.re - numbers[BB_CL_MIDDLE] + lane->p.re,
                       side * lane->z.im - numbers[BB_CL_MIDDLE + 1] + side * lane->p.im};
  const Row across = row_of(numbers + BB_CL_X, 1, numbers[BB_CL_X + BB_CL_AXES]);
  const Row down = row_of(numbers + BB_CL_Y, 1, numbers[BB_CL_Y + BB_CL_AXES]);
  take_hit(plan, counter, lane, lane->plane,
           (Hit){project(&across, way, across.offset), project(&down, way, down.offset)});
}
#else
/* `side` is −1 for the mirror image. */
INLINE void draw_plain(constant BbClPlan *plan, constant Reals *numbers, Counter *counter,
                       const Lane *lane, int side) {
  const Grid grid = grid_for(plan);
  const Row across = row_of(numbers + BB_CL_X, side, numbers[BB_CL_X + BB_CL_AXES]);
  const Row down = row_of(numbers + BB_CL_Y, side, numbers[BB_CL_Y + BB_CL_AXES]);
  const Hit base = {project_c(&across, lane->sample.c), project_c(&down, lane->sample.c)};
  take_hit(plan, counter, lane, lane->plane,
           plain_hit(&grid, MIRROR, &across, &down, base, lane->z));
}
#endif

#if STYLED
/* Hit number `index` of the lane's step. They run over the copies, then the stroke, then the
 * sides. */
INLINE void draw_styled(constant BbClPlan *plan, constant Reals *numbers, Counter *counter,
                        const Lane *lane, int index) {
  const BbStyle style = plan->style;
  const int number = index / bb_copies(style) & ((1 << style.hit_bits) - 1);
  const int side = index / bb_copies(style) >> style.hit_bits ? -1 : 1;
  const Optics optics = optics_of(style, numbers + BB_CL_STYLE);
  const Origin origin = origin_of(style, &optics, lane->sample.c, lane->start, side);
  Complex past[PAST_POINTS];
  for (int i = 0; i < PAST_POINTS; i++)
    past[i] = on_side(lane->past[i], side);
  const Stroke stroke = stroke_of(style.draw, past);
  const Complex z = plotted(
      numbers, on_stroke(style.draw, &optics, &origin, &stroke, lane->n, splat(number)), origin.c);
  const Word count = ((Word)lane->n << style.hit_bits) + number;
  const Lens lens = lens_at(style.blurs, &optics, &origin, z, count);
  const Reals place = place_of_step(style, &optics, origin.c, past, lane->n);
  const Complex turn = pair_at(numbers + BB_CL_STYLE + BB_SYMMETRY_TURNS + 2 * (index % style.turns));
  Hit hit = hit_of(style, &optics, &origin, z, &lens, turn);
  if (style.blurs)
    hit = blurred(hit, &lens, index / style.turns % BB_BLUR_COPIES);
  if (style.color_by == BB_COLOR_BY_LENGTH) {
    take_hit(plan, counter, lane, lane->plane, hit);
    return;
  }
  int channel = convert_int_sat(channel_of(style, &optics, &origin, place, z, count));
  const Grid grid = grid_for(plan);
  if (bb_goes_round(style.color_by) && MIRROR >= BB_MIRROR_FOLD_X)
    channel = folded_channel(&grid, MIRROR, convert_int_sat(hit.x), convert_int_sat(hit.y), channel,
                             style.channels);
  if (lane->plane >> channel & 1)
    take_hit(plan, counter, lane, channel, hit);
}
#endif
