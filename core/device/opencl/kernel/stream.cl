/* The sample at a position of a round: sampling/stream.c, for one sample at a time. */

typedef struct {
  Complex c, start;
  int weight; /* it counts 2^weight */
  int parity; /* its half, in a zoom */
  int threshold, colors; /* for a source */
#if PAIRS
  Complex c_low;
#endif
} Sample;

/* The box whose share holds `place`. A lane's next sample is mostly in the box of its last. */
INLINE int find_box(global const BbClBox *boxes, int count, int last, ulong place) {
  if (boxes[last].start <= place && (last + 1 == count || place < boxes[last + 1].start))
    return last;
  int found = 0;
  for (int reach = 1 << (31 - clz(count)); reach; reach /= 2)
    if (found + reach < count && boxes[found + reach].start <= place)
      found += reach;
  return found;
}

/* `number` counts the samples of the box. */
INLINE Reals on_axis(constant BbClPlan *plan, global const BbClBox *box, int index, ulong number,
                     int axis, bool low) {
  const ulong shift = bb_box_shift(plan->shift[axis], axis, FIRST_AXIS, index);
  const ulong bits = INDEPENDENT ? bb_random(plan->points_key, number * BB_CL_AXES + axis)
                                 : shift + number * plan->stride[axis];
  return coordinate(box->corner[axis], box->side[axis], bits >> 12, low);
}

/* On this axis and the next. */
INLINE Complex point_in(constant BbClPlan *plan, global const BbClBox *box, int index, ulong number,
                        int axis, bool low) {
  return (Complex){on_axis(plan, box, index, number, axis, low),
                   on_axis(plan, box, index, number, axis + 1, low)};
}

/* `index` is that of the lane's last box, and then of this sample's. */
INLINE Sample sample_at(constant BbClPlan *plan, global const BbClBox *boxes,
                        const BbClOrder *order, ulong position, int *index) {
  if (!INDEPENDENT)
    *index = find_box(boxes, plan->boxes, *index,
                      position << (MAP_BITS - order->round_bits) | order->round_offset);
  global const BbClBox *box = boxes + *index;
  const ulong number =
      bb_number_in_box(order->round_first, order->round_bits, box->share_exponent, position);
  Sample sample = {point_in(plan, box, *index, number, 0, false),
                   {0, 0},
                   box->weight,
                   IN_HALVES && !INDEPENDENT && bb_half_of(plan->key, *index, number)};
  if (PAINTED)
    sample.threshold = bb_threshold_of(bb_threshold_start(plan->key, INDEPENDENT ? number : *index),
                                       INDEPENDENT ? 0 : number);
  if (plan->starts_at_c)
    sample.start = sample.c;
  else if (plan->random_start)
    sample.start = point_in(plan, box, *index, number, 2, false);
#if PAIRS
  sample.c_low = point_in(plan, box, *index, number, 0, true);
#endif
  return sample;
}

/* The set of the source's colours that the sample lights: orbit/vector/light.c. */
INLINE int light(constant BbClPlan *plan, constant Reals *numbers, global const uint *places,
                 global const ushort4 *weights, const Sample *sample) {
  const Row across = row_of(numbers + BB_CL_PAINT_X, 1, numbers[BB_CL_PAINT_X + BB_CL_AXES]);
  const Row down = row_of(numbers + BB_CL_PAINT_Y, 1, numbers[BB_CL_PAINT_Y + BB_CL_AXES]);
  const Grid grid = grid_of(plan->source_width, plan->source_height, 0, BB_MIRROR_NONE, 0);
  const int x = convert_int_sat(project_c(&across, sample->c));
  const int y = convert_int_sat(project_c(&down, sample->c));
  if (!is_inside(&grid, x, y))
    return 0;
  const ulong tile = places[(y - 1) / BB_CL_TILE * plan->source_columns + (x - 1) / BB_CL_TILE];
  const ushort4 rgb = weights[(tile * BB_CL_TILE + (y - 1) % BB_CL_TILE) * BB_CL_TILE + (x - 1) % BB_CL_TILE];
  return bb_lit_colors(rgb.x, rgb.y, rgb.z, sample->threshold);
}
