/* The one kernel. Each lane works for so many turns, and leaves its state for the next dispatch: so
 * a dispatch is short, however long the orbits are. */

/* FALSE if no more are on offer. */
INLINE bool take_run(const BbClOrder *order, global BbClReport *report, Lane *lane) {
  const uint first = atomic_inc(&report->runs) * order->run;
  if (first >= order->count)
    return false;
  lane->position = order->first + first;
  lane->left = min(order->run, order->count - first);
  return true;
}

/* Lanes that test and lanes that replay share this loop, and so run side by side. */
INLINE void take_steps(constant BbClPlan *plan, constant Reals *numbers, Counter *counter,
                       Lane *lane) {
  const int last = min(lane->n + BB_CL_TURN, lane->end);
  while (lane->n < last) {
    lane->z = iterate(numbers, lane->z, &lane->sample, &lane->p);
    if (++lane->n > lane->lead && !STYLED) {
      draw_plain(plan, numbers, counter, lane, 1);
      if (MIRROR == BB_MIRROR_TWICE)
        draw_plain(plan, numbers, counter, lane, -1);
    }
    if (lane->state == TESTING && !(norm(lane->z) <= numbers[BB_CL_RADIUS2]))
      break;
  }
}

#if STYLED
/* A step may have thousands of hits, so a turn draws no more of them than a plain one would. */
INLINE void take_styled_steps(constant BbClPlan *plan, constant Reals *numbers, Counter *counter,
                              Lane *lane) {
  const int sides = MIRROR == BB_MIRROR_TWICE ? 2 : 1;
  for (int i = 0; i < 2 * BB_CL_TURN && (lane->hits_left || lane->n < lane->end); i++) {
    if (!lane->hits_left) {
      lane->z = iterate(numbers, lane->z, &lane->sample, &lane->p);
      add_to_past(lane->past, lane->z);
      if (++lane->n > lane->lead)
        lane->hits_left = sides * bb_copies(plan->style) << plan->style.hit_bits;
    }
    if (lane->hits_left)
      draw_styled(plan, numbers, counter, lane, --lane->hits_left);
  }
}
#endif

kernel void draw(constant BbClPlan *plan, constant Reals *numbers, global const BbClBox *boxes,
                 global const BbClOrder *given, global BbClReport *report, global ulong *lanes,
                 global uint *planes, global BbClSpill *spills, global const uint *places,
                 global const ushort4 *weights) {
  const BbClOrder order = *given;
  global Lane *kept = (global Lane *)(lanes + get_global_id(0) * (BB_CL_LANE_BYTES / 8));
  Lane lane = *kept;
  Counter counter = {planes, spills, report, order.notes_carries != 0, 0, 0, false};
  uint samples = 0;
  for (int turn = 0; turn < order.turns && !counter.full; turn++) {
    if (lane.state == IDLE) {
      if (!lane.left && !take_run(&order, report, &lane))
        break;
      lane.sample = sample_at(plan, boxes, &order, lane.position++, &lane.box);
      lane.left--;
      samples++;
      if (PAINTED && !(lane.sample.colors = light(plan, numbers, places, weights, &lane.sample)))
        continue;
      begin_test(plan, &lane);
    }
#if STYLED
    if (lane.state == REPLAYING)
      take_styled_steps(plan, numbers, &counter, &lane);
    else
#endif
      take_steps(plan, numbers, &counter, &lane);
    if (lane.state == TESTING)
      judge(plan, numbers, &lane);
    if (lane.state == REPLAYING && lane.n == lane.end && !lane.hits_left)
      begin_next_piece(plan, &lane);
  }
  *kept = lane;
  atomic_add(&report->samples, samples);
  atomic_add(&report->checksum, counter.checksum);
  const uint low = (uint)counter.total;
  const uint high = (uint)(counter.total >> 32) + (atomic_add(&report->total_low, low) > ~low);
  if (high)
    atomic_add(&report->total_high, high);
  if (lane.state != IDLE || lane.left)
    atomic_inc(&report->busy);
}
