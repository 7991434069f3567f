#include "store/codec.h"

#include "base/error.h"
#include "preset/input.h"
#include "preset/preset-file.h"
#include "settings/check.h"
#include "store/estimate-codec.h"
#include "store/pixels-codec.h"
#include "store/version-1.h"

#include <string.h>

enum { MOST_RANGES = 200000, FLAG_PROVISIONAL = 1 };
static const guint64 LAST_SAMPLE = 1ULL << 60;
static const double MILLION = 1e6;

static void pack_head(BbPacker *packer, const BbRecord *record) {
  BbSettings settings = record->settings;
  settings.values.threads = 0;
  settings.values.kernel = BB_KERNEL_AUTO;
  settings.values.device = BB_DEVICE_AUTO;
  g_autofree char *text = bb_settings_to_file(&settings, 0);
  bb_pack(packer, strlen(text));
  for (const char *at = text; *at; at++)
    bb_pack(packer, (guint8)*at);
  if (settings.values.source)
    bb_pixels_pack(packer, bb_source_pixels(settings.values.source));
  bb_pack(packer, record->provisional ? FLAG_PROVISIONAL : 0);
  bb_pack(packer, (guint64)(record->seconds * MILLION));
  bb_pack(packer, (guint64)(MIN(record->noise, MILLION) * MILLION));
  bb_pack(packer, record->done->len);
  for (guint i = 0; i < record->done->len; i++) {
    bb_pack(packer, g_array_index(record->done, BbRange, i).first);
    bb_pack(packer, g_array_index(record->done, BbRange, i).end);
  }
}

gboolean bb_record_encode(const BbRecord *record, BbSinkFunc sink, gpointer data, GError **error) {
  BbPacker *packer = bb_packer_new(sink, data, bb_threads(&record->settings.values));
  pack_head(packer, record);
  bb_pack(packer, bb_record_estimates(record));
  for (int i = 0; i < bb_record_estimates(record); i++) {
    const BbEstimate estimate = bb_record_estimate(record, i);
    bb_estimate_pack(packer, &estimate);
  }
  return bb_packer_finish(packer, error);
}

static gboolean damaged(GError **error) {
  return bb_fail(error, BB_ERROR_FORMAT, "%s", _("it is damaged: its contents make no sense"));
}

static gboolean unpack_settings(BbUnpacker *unpacker, BbSettings *settings, GError **error) {
  gsize length = bb_unpack(unpacker, BB_PRESET_MAX_BYTES);
  g_autofree char *text = g_malloc0(length + 1);
  for (gsize i = 0; i < length; i++)
    text[i] = (char)bb_unpack(unpacker, G_MAXUINT8);
  if (bb_unpacker_failed(unpacker) || !g_str_has_prefix(text, BB_PRESET_HEADER) ||
      !g_utf8_validate(text, -1, NULL))
    return damaged(error);
  g_autoptr(GError) problem = NULL;
  bb_settings_init(settings);
  if (bb_settings_parse_stored(settings, text, _("its settings"), &problem) &&
      bb_settings_finish(settings, &problem))
    return !memchr(settings->moves, TRUE, sizeof settings->moves) || damaged(error);
  return bb_fail(error, BB_ERROR_FORMAT, "%s", problem->message);
}

static gboolean unpack_head(BbUnpacker *unpacker, BbRecord *record, GError **error) {
  const BbSource *source = record->settings.values.source;
  const BbPixels *pixels = source ? bb_pixels_unpack(unpacker) : NULL;
  if (source && (!pixels || pixels != bb_source_pixels(source)))
    return damaged(error);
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

static gboolean unpack_estimates(BbUnpacker *unpacker, BbRecord *record, GError **error) {
  const guint64 count =
      bb_unpacker_version(unpacker) > 1 ? bb_unpack(unpacker, BB_MOST_STORED_ESTIMATES) : 1;
  guint64 left = bb_record_samples(record);
  for (guint64 i = 0; i < count; i++) {
    g_autoptr(GError) problem = NULL;
    BbEstimate estimate =
        bb_unpacker_version(unpacker) > 1 ? (BbEstimate){0} : bb_version_1_estimate(record);
    const gboolean read =
        bb_estimate_unpack(unpacker, &record->settings.values, &estimate, &problem);
    if (i == 0)
      record->current = estimate;
    else
      g_array_append_val(record->others, estimate);
    if (problem)
      return bb_fail(error, problem->code, "%s", problem->message);
    if (!read || estimate.samples > left)
      return damaged(error);
    left -= estimate.samples;
  }
  return (count > 0 && bb_unpacker_at_end(unpacker)) || damaged(error);
}

BbRecord *bb_record_decode(GBytes *bytes, BbReadDepth depth, GError **error) {
  g_autoptr(BbUnpacker) unpacker = bb_unpacker_new(bytes, error);
  BbSettings settings;
  if (!unpacker || !unpack_settings(unpacker, &settings, error))
    return NULL;
  g_autoptr(BbRecord) record = bb_record_new(&settings);
  if (!unpack_head(unpacker, record, error))
    return NULL;
  if (depth == BB_READ_ALL && !unpack_estimates(unpacker, record, error))
    return NULL;
  return g_steal_pointer(&record);
}
