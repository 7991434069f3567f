/* Counts the point that a lane has reached, in the cell where orbit/vector/replay.c would. */

typedef struct {
  global uint *planes;
  global BbClSpill *spills;
  global BbClTally *tally;
  uint checksum;
  bool full; /* the list of spills has room for this turn, but maybe not for another */
} Counter;

INLINE void spill(Counter *counter, const Lane *lane, uint cell, uint amount) {
  const uint index = atomic_inc(&counter->tally->spills);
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

/* `side` is −1 for the mirror image. The result is 1 too high. */
INLINE Reals project(constant Reals *row, Reals side, Complex c, Complex z) {
  const Reals base = mul_add(row[0], c.re, mul_add(side * row[1], c.im, row[4]));
  return mul_add(row[2], z.re, mul_add(side * row[3], z.im, base));
}

INLINE void plot(constant BbClPlan *plan, constant Reals *numbers, Counter *counter,
                 const Lane *lane, Reals side) {
  Complex z = lane->z;
  if (MIRROR == MIRROR_NEARER)
    z.im = plan->below_axis ? -fabs(z.im) : fabs(z.im);
  const Reals across = project(numbers + BB_CL_X, side, lane->sample.c, z);
  const Reals down = project(numbers + BB_CL_Y, side, lane->sample.c, z);
  if (!(across >= 1 && across < plan->width + 1 && down >= 1 && down < plan->height + 1))
    return;
  uint x = (uint)across;
  uint y = (uint)down;
  x = MIRROR == MIRROR_FOLD_X ? min(x, plan->width + 1 - x) : x;
  y = MIRROR == MIRROR_FOLD_Y ? min(y, plan->height + 1 - y) : y;
  count_hit(plan, counter, lane, (y - 1) * plan->columns + x - 1);
}
