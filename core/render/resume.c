#include "render/resume.h"

#include "base/error.h"
#include "store/checkpoint.h"

#include <string.h>

/* A shard's samples are a part of its total, so neither may change. */
static gboolean same_shard(const BbValues *stored, const BbValues *given, GError **error) {
  if (memcmp(stored->shard, given->shard, sizeof given->shard) != 0)
    return bb_fail(error, BB_ERROR_SETTING, _("shard: it holds shard %d/%d, not %d/%d"),
                   stored->shard[0], stored->shard[1], given->shard[0], given->shard[1]);
  if (given->shard[1] > 1 && stored->samples != given->samples)
    return bb_fail(error, BB_ERROR_SETTING, _("samples: it is a shard of %.0f, not of %.0f"),
                   stored->samples, given->samples);
  return TRUE;
}

static gboolean prefer_checkpoint(const BbSettings *settings, BbRecord **record, GError **error) {
  const char *path = settings->checkpoint;
  g_autoptr(BbRecord) stored =
      bb_checkpoint_read(path, *record ? BB_READ_HEAD : BB_READ_ALL, error);
  if (!stored)
    return FALSE;
  if (!bb_record_matches(stored, settings, error) ||
      !same_shard(&stored->settings.values, &settings->values, error)) {
    g_autofree char *name = g_filename_display_name(path);
    g_prefix_error(error, _("Cannot resume from “%s”: "), name);
    return FALSE;
  }
  if (*record && bb_record_holds(*record, stored))
    return TRUE;
  if (*record && !bb_record_holds(stored, *record)) {
    g_autofree char *name = g_filename_display_name(path);
    return bb_fail(error, BB_ERROR_SETTING,
                   _("checkpoint: “%s” and this picture each have samples that the other lacks. "
                     "Give another file"),
                   name);
  }
  bb_record_free(*record);
  *record =
      stored->histogram ? g_steal_pointer(&stored) : bb_checkpoint_read(path, BB_READ_ALL, error);
  return *record != NULL;
}

BbRecord *bb_resume(const BbSettings *settings, BbRecord *earlier, GError **error) {
  g_autoptr(BbRecord) record = earlier;
  if (record && !bb_record_matches(record, settings, error))
    return NULL;
  if (settings->checkpoint[0] && g_file_test(settings->checkpoint, G_FILE_TEST_EXISTS) &&
      !prefer_checkpoint(settings, &record, error))
    return NULL;
  if (!record || record->provisional) {
    bb_record_free(record);
    record = bb_record_new(settings);
    record->histogram = bb_histogram_new(&settings->values, error);
  }
  record->settings = *settings;
  return record->histogram ? g_steal_pointer(&record) : NULL;
}
