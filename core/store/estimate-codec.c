#include "store/estimate-codec.h"

#include <string.h>

/* Counts in one piece, and between two looks at whether to go on. */
enum { STEP = 1 << 18 };

static guint64 bits_of(double number) {
  guint64 bits = 0;
  memcpy(&bits, &number, sizeof bits);
  return bits;
}

/* As whole numbers, the bits of doubles that are not negative have the doubles' order. */
static double unpack_real(BbUnpacker *unpacker) {
  const guint64 bits = bb_unpack(unpacker, bits_of(G_MAXDOUBLE));
  double number = 0;
  memcpy(&number, &bits, sizeof number);
  return number;
}

/* Neighbouring counts are alike, so their differences are stored, with the sign in the low bit. */
static guint64 to_difference(guint64 count, guint64 before) {
  guint64 step = count - before;
  return step << 1 ^ -(step >> 63);
}

static guint64 from_difference(guint64 difference, guint64 before) {
  return before + (difference >> 1 ^ -(difference & 1));
}

static void pack_map(BbPacker *packer, const BbMap *map) {
  bb_pack(packer, map->count);
  for (int i = 0; i < map->count; i++) {
    bb_pack(packer, map->cells[i].share_exponent);
    for (int axis = 0; axis < BB_AXES; axis++) {
      bb_pack(packer, map->cells[i].box.depth[axis]);
      bb_pack(packer, map->cells[i].box.index[axis]);
    }
  }
}

static void pack_step(BbPacker *packer, int step, gconstpointer data) {
  const BbHistogram *histogram = data;
  const gsize channels = histogram->channels;
  const gsize end = MIN((gsize)(step + 1) * STEP, histogram->size);
  for (gsize i = (gsize)step * STEP; i < end; i++)
    bb_pack(packer,
            to_difference(histogram->low[i], i < channels ? 0 : histogram->low[i - channels]));
}

static void pack_counts(BbPacker *packer, const BbHistogram *histogram) {
  bb_pack_pieces(packer, (int)((histogram->size - 1) / STEP + 1), pack_step, histogram);
  bb_pack(packer, histogram->high ? g_hash_table_size(histogram->high) : 0);
  for (gsize i = 0; histogram->high && i < histogram->size; i++)
    if (bb_histogram_high(histogram, i)) {
      bb_pack(packer, i);
      bb_pack(packer, bb_histogram_high(histogram, i));
    }
}

static void pack_cascade(BbPacker *packer, const BbHistogram *histogram) {
  const BbCascade *cascade = histogram->cascade;
  bb_pack(packer, cascade ? BB_CLASSES : 0);
  if (!cascade)
    return;
  bb_pack(packer, cascade->plan.base);
  for (int k = 0; k < histogram->channels; k++) {
    bb_pack(packer, bits_of(cascade->plan.veil[k]));
    bb_pack(packer, bits_of(cascade->plan.veil_variance[k]));
  }
  for (int i = 0; i < 2 * BB_CLASSES; i++)
    pack_counts(packer, cascade->halves[i / 2][i % 2]);
}

void bb_estimate_pack(BbPacker *packer, const BbEstimate *estimate) {
  const BbMethod *method = &estimate->method;
  const guint64 head[] = {method->rules,
                          method->arithmetic,
                          method->mirror,
                          method->single,
                          method->settled2 >= 0,
                          bits_of(ABS(method->settled2)),
                          method->hit_bits,
                          bits_of(estimate->plan.samples),
                          bits_of(estimate->plan.seconds),
                          bits_of(estimate->plan.noise),
                          estimate->samples,
                          bits_of(estimate->noise)};
  for (gsize i = 0; i < G_N_ELEMENTS(head); i++)
    bb_pack(packer, head[i]);
  pack_map(packer, estimate->map);
  pack_counts(packer, estimate->histogram);
  pack_cascade(packer, estimate->histogram);
}

static void unpack_head(BbUnpacker *unpacker, BbEstimate *estimate) {
  BbMethod *method = &estimate->method;
  method->rules = (int)bb_unpack(unpacker, BB_RULES);
  method->arithmetic = (BbArithmetic)bb_unpack(unpacker, BB_ARITHMETIC_UNFUSED);
  method->mirror = (BbMirror)bb_unpack(unpacker, BB_MIRROR_FOLD_QUARTER_TURN);
  method->single = (gboolean)bb_unpack(unpacker, TRUE);
  method->settled2 = bb_unpack(unpacker, TRUE) ? 1 : -1;
  method->settled2 *= unpack_real(unpacker);
  method->hit_bits =
      bb_unpacker_version(unpacker) > 2 ? (int)bb_unpack(unpacker, BB_MAX_HIT_BITS) : 0;
  estimate->plan.samples = unpack_real(unpacker);
  estimate->plan.seconds = unpack_real(unpacker);
  estimate->plan.noise = unpack_real(unpacker);
  estimate->samples = bb_unpack(unpacker, G_MAXUINT64);
  estimate->noise = unpack_real(unpacker);
}

static gboolean unpack_map(BbUnpacker *unpacker, BbEstimate *estimate) {
  int count = (int)bb_unpack(unpacker, MIN(BB_MAX_BOXES, bb_unpacker_capacity(unpacker)));
  BbMapCell *cells = g_new0(BbMapCell, count);
  for (int i = 0; i < count && !bb_unpacker_failed(unpacker); i++) {
    cells[i].share_exponent = bb_unpack(unpacker, G_MAXUINT8);
    if (bb_unpacker_version(unpacker) < 3) /* a number that only drawing under rules 1 needed */
      bb_unpack(unpacker, G_MAXUINT8);
    for (int axis = 0; axis < BB_AXES; axis++) {
      cells[i].box.depth[axis] = bb_unpack(unpacker, G_MAXUINT8);
      cells[i].box.index[axis] = bb_unpack(unpacker, G_MAXUINT64);
    }
  }
  estimate->map = bb_map_new_from_cells(cells, count);
  return estimate->map && !bb_unpacker_failed(unpacker);
}

static gboolean unpack_counts(BbUnpacker *unpacker, BbHistogram *histogram) {
  const gsize channels = histogram->channels;
  for (gsize i = 0; i < histogram->size && (i % STEP || !bb_unpacker_failed(unpacker)); i++)
    histogram->low[i] = from_difference(bb_unpack(unpacker, G_MAXUINT64),
                                        i < channels ? 0 : histogram->low[i - channels]);
  for (guint64 left = bb_unpack(unpacker, histogram->size); left && !bb_unpacker_failed(unpacker);
       left--) {
    gsize index = bb_unpack(unpacker, histogram->size - 1);
    bb_histogram_add_high(histogram, index, bb_unpack(unpacker, G_MAXUINT64));
  }
  return !bb_unpacker_failed(unpacker);
}

static gboolean unpack_cascade(BbUnpacker *unpacker, BbEstimate *estimate, GError **error) {
  const guint64 classes = bb_unpack(unpacker, BB_CLASSES);
  if (classes != BB_CLASSES || bb_folds_turns(estimate->method.mirror))
    return classes == 0 && !bb_unpacker_failed(unpacker);
  BbCascadePlan *plan = &estimate->map->cascade;
  *plan = (BbCascadePlan){TRUE, (int)bb_unpack(unpacker, BB_MAX_EXPONENT)};
  for (int k = 0; k < estimate->histogram->channels; k++) {
    plan->veil[k] = unpack_real(unpacker);
    plan->veil_variance[k] = unpack_real(unpacker);
  }
  gboolean read = bb_cascade_attach(estimate->histogram, plan, error);
  for (int i = 0; read && i < 2 * BB_CLASSES; i++)
    read = unpack_counts(unpacker, estimate->histogram->cascade->halves[i / 2][i % 2]);
  return read;
}

gboolean bb_estimate_unpack(BbUnpacker *unpacker, const BbValues *values, BbEstimate *estimate,
                            GError **error) {
  if (bb_unpacker_version(unpacker) > 1)
    unpack_head(unpacker, estimate);
  BbView view = bb_view_of(values);
  if (bb_folds_turns(estimate->method.mirror) &&
      (view.styled || bb_formula_traits(values).quadratic ||
       (estimate->method.mirror == BB_MIRROR_FOLD_QUARTER_TURN && view.width != view.height)))
    return FALSE;
  bb_view_set_mirror(&view, estimate->method.mirror);
  /* A small file cannot claim a huge picture, and floats can neither count many steps nor run a
   * plot. */
  if ((guint64)bb_view_cells(&view) * bb_channels(values) > bb_unpacker_capacity(unpacker) ||
      (estimate->method.single && (view.plot || bb_longest_orbit(values) > 1 << FLT_MANT_DIG)) ||
      !unpack_map(unpacker, estimate))
    return FALSE;
  estimate->histogram = bb_histogram_new(view, bb_channels(values), error);
  return estimate->histogram && unpack_counts(unpacker, estimate->histogram) &&
         (bb_unpacker_version(unpacker) == 1 || unpack_cascade(unpacker, estimate, error));
}
