/* The sample at a position of a round: sampling/stream.c, for one sample at a time. */

typedef struct {
  Complex c, start;
  int weight;            /* it counts 2^weight */
  int parity;            /* its half, in a zoom */
  int threshold, colors; /* for a source */
#if PAIRS
  Complex c_low;
#endif
} Sample;

/* The box whose share holds `place`. The guide table mostly leaves no other. */
INLINE int find_box(const Scene *scene, ulong place) {
  global const int *guide = scene->guide + (place >> (MAP_BITS - BB_CL_GUIDE_BITS));
  int first = guide[0];
  for (int last = guide[1]; first < last;) {
    const int middle = (first + last + 1) / 2;
    if (scene->boxes[middle].start <= place)
      first = middle;
    else
      last = middle - 1;
  }
  return first;
}

/* `number` counts the samples of the box. */
INLINE Reals on_axis(const BbClPlan *plan, global const BbClBox *box, int index, ulong number,
                     int axis, bool low) {
  const ulong shift = bb_box_shift(plan->shift[axis], axis, FIRST_AXIS, index);
  const ulong bits = INDEPENDENT ? bb_random(plan->points_key, number * BB_CL_AXES + axis)
                                 : shift + number * plan->stride[axis];
  return coordinate(box->corner[axis], box->side[axis], bits >> 12, low);
}

/* On this axis and the next. */
INLINE Complex point_in(const BbClPlan *plan, global const BbClBox *box, int index, ulong number,
                        int axis, bool low) {
  return (Complex){on_axis(plan, box, index, number, axis, low),
                   on_axis(plan, box, index, number, axis + 1, low)};
}

INLINE Sample sample_at(const Scene *scene, const BbClOrder *order, ulong position) {
  const BbClPlan *plan = &scene->plan;
  const ulong place = position << (MAP_BITS - order->round_bits) | order->round_offset;
  const int index = INDEPENDENT ? 0 : find_box(scene, place);
  global const BbClBox *box = scene->boxes + index;
  const ulong number =
      bb_number_in_box(order->round_first, order->round_bits, box->share_exponent, position);
  Sample sample = {point_in(plan, box, index, number, 0, false),
                   {0, 0},
                   box->weight,
                   IN_HALVES && !INDEPENDENT && bb_half_of(plan->key, index, number)};
  if (PAINTED)
    sample.threshold = bb_threshold_of(bb_threshold_start(plan->key, INDEPENDENT ? number : index),
                                       INDEPENDENT ? 0 : number);
  if (STARTS_AT_C)
    sample.start = sample.c;
  else if (RANDOM_START)
    sample.start = point_in(plan, box, index, number, 2, false);
#if PAIRS
  sample.c_low = point_in(plan, box, index, number, 0, true);
#endif
  return sample;
}

/* The set of the source's colours that the sample lights: orbit/vector/light.c. */
INLINE int light(const Scene *scene, const Sample *sample) {
  const BbClPlan *plan = &scene->plan;
  const Row across = row_at(scene, BB_CL_PAINT_X, 1);
  const Row down = row_at(scene, BB_CL_PAINT_Y, 1);
  const Hit hit = {project_c(&across, sample->c), project_c(&down, sample->c)};
  if (!lies_within(hit, plan->source_width + 1, plan->source_height + 1))
    return 0;
  const int x = (int)hit.x - 1, y = (int)hit.y - 1;
  const ulong tile = scene->places[y / BB_CL_TILE * plan->source_columns + x / BB_CL_TILE];
  const ushort4 rgb =
      scene->weights[(tile * BB_CL_TILE + y % BB_CL_TILE) * BB_CL_TILE + x % BB_CL_TILE];
  return bb_lit_colors(rgb.x, rgb.y, rgb.z, sample->threshold);
}
