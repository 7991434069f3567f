/* The one kernel. Each lane works for so many turns, and leaves its state for the next dispatch: so
 * a dispatch is short, however long the orbits are. */

/* In a turn, a lane takes a sample if it has none, tests it, and replays it, as far as it gets. The
 * lanes of a card go in step, in groups, so the test and the replay are tight loops of their own.
 */
kernel void draw(BbClOrder order, global BbClReport *report, BbClPlan plan, Passed passed,
                 constant BbClTables *tables, constant Reals *numbers, global const BbClBox *boxes,
                 global const int *guide, global const uint *places, global const ushort4 *weights,
                 global ulong *lanes, global uint *planes, global BbClSpill *spills) {
  const Scene scene = {plan, passed, tables, numbers, boxes, guide, places, weights};
  global Lane *kept = (global Lane *)(lanes + get_global_id(0) * (BB_CL_LANE_BYTES / 8));
  Lane lane = resumed(kept);
  Counter counter = {planes, spills, report, order.notes_carries != 0, 0, 0, false};
  uint samples = 0;
  for (int turn = 0; turn < order.turns && !counter.full; turn++) {
    if (lane.state == IDLE) {
      const uint ticket = atomic_inc(&report->tickets);
      if (ticket >= order.count)
        break;
      lane.sample = sample_at(&scene, &order, order.first + ticket);
      samples++;
      if (!PAINTED || (lane.sample.colors = light(&scene, &lane.sample)))
        begin_test(&scene, &lane);
    }
    if (lane.state == TESTING && test(&scene, &lane))
      begin_replay(&scene, &lane);
    if (lane.state == REPLAYING)
      replay(&scene, &counter, &lane);
  }
  *kept = lane;
  atomic_add(&report->samples, samples);
  atomic_add(&report->checksum, counter.checksum);
  const uint low = (uint)counter.total;
  const uint high = (uint)(counter.total >> 32) + (atomic_add(&report->total_low, low) > ~low);
  if (high)
    atomic_add(&report->total_high, high);
  if (lane.state != IDLE)
    atomic_inc(&report->busy);
}
