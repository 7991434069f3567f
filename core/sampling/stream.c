/* The bits of a sample's number, reversed and scrambled, are a place among the map's shares. So
 * the low bits choose the box, as a prefix code would, and the others count within that box. */
#include "sampling/stream.h"

#include "base/vectors.h"
#include "kernel/numbering.h"
#include "kernel/random.h"

enum { KEY_SCRAMBLE = BB_AXES, KEY_POINTS };

void bb_stream_init(BbStream *stream, const BbValues *values, BbMirror mirror, const BbMap *map) {
  bb_domain_init(&stream->domain, values, mirror);
  stream->map = map;
  stream->in_halves = FALSE;
  stream->painted = values->source != NULL;
  stream->independent = values->sampler == BB_SAMPLER_UNIFORM;
  stream->key = bb_random(0, (guint64)values->seed);
}

static guint64 reversed(guint64 number) {
  guint64 out = 0;
  for (int bit = BB_MAP_BITS - 1; number; bit--, number >>= 1)
    out |= (number & 1) << bit;
  return out;
}

guint64 bb_stream_points_key(const BbStream *stream) {
  return bb_random(stream->key, KEY_POINTS);
}

guint64 bb_stream_shift(const BbStream *stream, int axis) {
  return bb_random(stream->key, axis);
}

guint64 bb_stream_offset(const BbStream *stream, BbRound round) {
  return (reversed(round.first) ^ bb_random(stream->key, KEY_SCRAMBLE)) &
         ((1ULL << (BB_MAP_BITS - round.bits)) - 1);
}

/* The box whose share holds `place`, searching on from `from` in growing steps. */
static int find_cell(const BbMap *map, int from, guint64 place) {
  int step = 1;
  for (; from + step < map->count && map->cells[from + step].start <= place; step *= 2)
    from += step;
  for (step /= 2; step; step /= 2)
    if (from + step < map->count && map->cells[from + step].start <= place)
      from += step;
  return from;
}

static void fill_independent(const BbStream *stream, guint64 first, int count, BbSeeds *seeds) {
  seeds->count = count;
  bb_box_scatter(&stream->domain, &(BbBox){0}, bb_stream_points_key(stream), first, seeds);
  for (int i = 0; i < count; i++)
    seeds->label[i] = 1;
  for (int i = 0; stream->painted && i < count; i++)
    seeds->threshold[i] = bb_threshold_of(bb_threshold_start(stream->key, first + i), 0);
}

BB_VECTORISED void bb_stream_fill(const BbStream *stream, BbRound round, guint64 position,
                                  int count, BbSeeds *seeds) {
  seeds->count = 0;
  if (stream->independent) {
    fill_independent(stream, round.first + position, count, seeds);
    return;
  }
  guint64 shift[BB_AXES];
  for (int axis = 0; axis < BB_AXES; axis++)
    shift[axis] = bb_stream_shift(stream, axis);
  const int spare_bits = BB_MAP_BITS - round.bits;
  const guint64 offset = bb_stream_offset(stream, round);
  const guint64 end = position + count;
  for (int index = 0; position < end;) {
    index = find_cell(stream->map, index, position << spare_bits | offset);
    const BbMapCell *cell = &stream->map->cells[index];
    const guint64 in_round = bb_box_samples_in_round(round.bits, cell->share_exponent);
    const int run = (int)MIN(in_round - (position & (in_round - 1)), end - position);
    const guint64 first = bb_number_in_box(round.first, round.bits, cell->share_exponent, position);
    for (int axis = BB_AXIS_ZR; axis < BB_AXES && stream->domain.size[axis] > 0; axis++)
      shift[axis] =
          bb_box_shift(bb_stream_shift(stream, axis), axis, stream->domain.first_axis, index);
    const double label = bb_half_to_the(-cell->weight);
    double *labels = seeds->label + seeds->count;
    for (int i = 0; i < run; i++)
      labels[i] = label;
    if (stream->in_halves)
      for (int i = !bb_half_of(stream->key, index, first); i < run; i += 2)
        labels[i] = -label;
    if (stream->painted)
      bb_seeds_set_thresholds(seeds, bb_threshold_start(stream->key, index), first, run);
    bb_box_fill(&stream->domain, &cell->box, shift, first, run, seeds);
    position += run;
  }
}
