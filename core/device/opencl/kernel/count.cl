/* Counts the point that a lane has reached. */

typedef struct {
  global uint *planes;
  global BbClSpill *spills;
  global BbClReport *report;
  uint checksum;
  bool full; /* the list of spills has room for this turn, but maybe not for another */
} Counter;

INLINE void spill(Counter *counter, const Lane *lane, uint cell, uint amount) {
  const uint index = atomic_inc(&counter->report->spills);
  counter->spills[index] =
      (BbClSpill){cell, amount, lane->plane, lane->sample.parity, lane->sample.weight, 0};
  counter->full = index >= BB_CL_SOFT_SPILLS;
}

INLINE void count_hit(constant BbClPlan *plan, Counter *counter, const Lane *lane, uint cell) {
  const int weight = lane->sample.weight;
  if (weight > plan->heaviest || weight > (int)clz(lane->repeats)) {
    spill(counter, lane, cell, lane->repeats);
    return;
  }
  const uint amount = lane->repeats << weight;
  const ulong index =
      lane->plane * plan->plane_size + (IN_HALVES ? 2 * cell + lane->sample.parity : cell);
  counter->checksum += bb_cl_check(index, amount);
  if (atomic_add(counter->planes + index, amount) > ~amount)
    spill(counter, lane, cell, 0);
}

/* `side` is −1 for the mirror image. */
INLINE void plot(constant BbClPlan *plan, constant Reals *numbers, Counter *counter,
                 const Lane *lane, int side) {
  const Grid grid = grid_of(plan->width, plan->height, plan->columns, MIRROR, plan->below_axis);
  const Row across = row_of(numbers + BB_CL_X, side, numbers[BB_CL_X + BB_CL_AXES]);
  const Row down = row_of(numbers + BB_CL_Y, side, numbers[BB_CL_Y + BB_CL_AXES]);
  const Hit base = {project_c(&across, lane->sample.c), project_c(&down, lane->sample.c)};
  const Hit hit = plain_hit(&grid, MIRROR, &across, &down, base, lane->z);
  const int x = convert_int_sat(hit.x);
  const int y = convert_int_sat(hit.y);
  if (is_inside(&grid, x, y))
    count_hit(plan, counter, lane, cell_at(&grid, MIRROR, x, y));
}
