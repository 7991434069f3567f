#include "store/codec.h"

#include "base/error.h"
#include "settings/check.h"
#include "settings/input.h"
#include "settings/preset-file.h"

#include <string.h>

enum { MOST_RANGES = 200000, FLAG_PROVISIONAL = 1, STEP = 1 << 16 };
static const guint64 LAST_SAMPLE = 1ULL << 60;
static const double MILLION = 1e6;

/* Neighbouring counts are alike, so their differences are stored, with the sign in the low bit. */
static guint64 to_difference(guint64 count, guint64 before) {
  guint64 step = count - before;
  return step << 1 ^ -(step >> 63);
}

static guint64 from_difference(guint64 difference, guint64 before) {
  return before + (difference >> 1 ^ -(difference & 1));
}

static void pack_head(BbPacker *packer, const BbRecord *record) {
  BbSettings settings = record->settings;
  settings.values.threads = 0;
  settings.values.kernel = BB_KERNEL_AUTO;
  g_autofree char *text = bb_settings_to_file(&settings, 0);
  bb_pack(packer, strlen(text));
  for (const char *at = text; *at; at++)
    bb_pack(packer, (guint8)*at);
  bb_pack(packer, record->provisional ? FLAG_PROVISIONAL : 0);
  bb_pack(packer, (guint64)(record->seconds * MILLION));
  bb_pack(packer, (guint64)(MIN(record->noise, MILLION) * MILLION));
  bb_pack(packer, record->done->len);
  for (guint i = 0; i < record->done->len; i++) {
    bb_pack(packer, g_array_index(record->done, BbRange, i).first);
    bb_pack(packer, g_array_index(record->done, BbRange, i).end);
  }
}

static void pack_map(BbPacker *packer, const BbMap *map) {
  bb_pack(packer, map->count);
  for (int i = 0; i < map->count; i++) {
    bb_pack(packer, map->cells[i].rarity);
    bb_pack(packer, map->cells[i].split);
    for (int axis = 0; axis < BB_AXES; axis++) {
      bb_pack(packer, map->cells[i].box.depth[axis]);
      bb_pack(packer, map->cells[i].box.index[axis]);
    }
  }
}

static void pack_counts(BbPacker *packer, const BbHistogram *histogram) {
  const gsize channels = histogram->channels;
  for (gsize i = 0; i < histogram->size && (i % STEP || !bb_packer_failed(packer)); i++)
    bb_pack(packer,
            to_difference(histogram->low[i], i < channels ? 0 : histogram->low[i - channels]));
  bb_pack(packer, histogram->high ? g_hash_table_size(histogram->high) : 0);
  for (gsize i = 0; histogram->high && i < histogram->size; i++)
    if (bb_histogram_high(histogram, i)) {
      bb_pack(packer, i);
      bb_pack(packer, bb_histogram_high(histogram, i));
    }
}

gboolean bb_record_encode(const BbRecord *record, BbSinkFunc sink, gpointer data, GError **error) {
  BbPacker *packer = bb_packer_new(sink, data);
  pack_head(packer, record);
  pack_map(packer, record->map);
  pack_counts(packer, record->histogram);
  return bb_packer_finish(packer, error);
}

static gboolean damaged(GError **error) {
  return bb_fail(error, BB_ERROR_FORMAT, "%s", _("it is damaged: its contents make no sense"));
}

static gboolean unpack_settings(BbUnpacker *unpacker, BbSettings *settings, GError **error) {
  gsize length = bb_unpack(unpacker, BB_PRESET_MAX_BYTES);
  g_autofree char *text = g_malloc0(length + 1);
  for (gsize i = 0; i < length; i++)
    text[i] = (char)bb_unpack(unpacker, G_MAXINT8);
  if (bb_unpacker_failed(unpacker) || !g_str_has_prefix(text, BB_PRESET_HEADER))
    return damaged(error);
  g_autoptr(GError) problem = NULL;
  bb_settings_init(settings);
  if (bb_settings_parse_stored(settings, text, _("its settings"), &problem) &&
      bb_settings_finish(settings, &problem))
    return !memchr(settings->moves, TRUE, sizeof settings->moves) || damaged(error);
  return bb_fail(error, BB_ERROR_FORMAT, "%s", problem->message);
}

static gboolean unpack_head(BbUnpacker *unpacker, BbRecord *record, GError **error) {
  record->provisional = bb_unpack(unpacker, FLAG_PROVISIONAL) != 0;
  record->seconds = (double)bb_unpack(unpacker, G_MAXINT64) / MILLION;
  record->noise = (double)bb_unpack(unpacker, G_MAXINT64) / MILLION;
  guint64 next = 0;
  for (guint64 ranges = bb_unpack(unpacker, MOST_RANGES); ranges; ranges--) {
    BbRange range;
    range.first = bb_unpack(unpacker, LAST_SAMPLE);
    range.end = bb_unpack(unpacker, LAST_SAMPLE);
    if (range.first < next || range.end <= range.first)
      return damaged(error);
    next = range.end + 1;
    g_array_append_val(record->done, range);
  }
  return !bb_unpacker_failed(unpacker) || damaged(error);
}

static gboolean unpack_map(BbUnpacker *unpacker, BbRecord *record, GError **error) {
  int count = (int)bb_unpack(unpacker, MIN(BB_MAX_BOXES, bb_unpacker_capacity(unpacker)));
  BbMapCell *cells = g_new0(BbMapCell, count);
  for (int i = 0; i < count && !bb_unpacker_failed(unpacker); i++) {
    cells[i].rarity = bb_unpack(unpacker, G_MAXUINT8);
    cells[i].split = bb_unpack(unpacker, G_MAXUINT8);
    for (int axis = 0; axis < BB_AXES; axis++) {
      cells[i].box.depth[axis] = bb_unpack(unpacker, G_MAXUINT8);
      cells[i].box.index[axis] = bb_unpack(unpacker, G_MAXUINT64);
    }
  }
  record->map = bb_map_new_from_cells(cells, count);
  return (record->map && !bb_unpacker_failed(unpacker)) || damaged(error);
}

static gboolean unpack_counts(BbUnpacker *unpacker, BbRecord *record, GError **error) {
  /* So a small file cannot claim a huge picture. */
  if (bb_histogram_bytes(&record->settings.values) / sizeof(guint64) >
      bb_unpacker_capacity(unpacker))
    return damaged(error);
  BbHistogram *histogram = record->histogram = bb_histogram_new(&record->settings.values, error);
  if (!histogram)
    return FALSE;
  const gsize channels = histogram->channels;
  for (gsize i = 0; i < histogram->size && (i % STEP || !bb_unpacker_failed(unpacker)); i++)
    histogram->low[i] = from_difference(bb_unpack(unpacker, G_MAXUINT64),
                                        i < channels ? 0 : histogram->low[i - channels]);
  for (guint64 left = bb_unpack(unpacker, histogram->size); left && !bb_unpacker_failed(unpacker);
       left--) {
    gsize index = bb_unpack(unpacker, histogram->size - 1);
    bb_histogram_add_high(histogram, index, bb_unpack(unpacker, G_MAXUINT64));
  }
  return bb_unpacker_at_end(unpacker) || damaged(error);
}

BbRecord *bb_record_decode(GBytes *bytes, BbReadDepth depth, GError **error) {
  g_autoptr(BbUnpacker) unpacker = bb_unpacker_new(bytes, error);
  BbSettings settings;
  if (!unpacker || !unpack_settings(unpacker, &settings, error))
    return NULL;
  g_autoptr(BbRecord) record = bb_record_new(&settings);
  if (!unpack_head(unpacker, record, error))
    return NULL;
  if (depth == BB_READ_ALL &&
      (!unpack_map(unpacker, record, error) || !unpack_counts(unpacker, record, error)))
    return NULL;
  return g_steal_pointer(&record);
}
