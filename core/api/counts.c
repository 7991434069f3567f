#include "api/objects.h"

#include "base/language.h"
#include "render/report.h"
#include "store/checkpoint.h"
#include "store/merge.h"

void buddhabrot_counts_free(BuddhabrotCounts *counts) {
  bb_record_free((BbRecord *)counts);
}

BuddhabrotCounts *buddhabrot_counts_load(const char *path, GError **error) {
  bb_language_bind();
  REQUIRE(path);
  return (BuddhabrotCounts *)bb_checkpoint_read(path, BB_READ_ALL, error);
}

BuddhabrotCounts *buddhabrot_counts_merge(const char *const *paths, GError **error) {
  bb_language_bind();
  REQUIRE(paths);
  return (BuddhabrotCounts *)bb_merge_checkpoints(paths, &(BbHalt){0}, error);
}

gboolean buddhabrot_counts_save(const BuddhabrotCounts *counts, const char *path, GError **error) {
  REQUIRE(counts && path);
  const gboolean is_frame_of_film = counts->core.settings.values.frames > 1;
  REQUIRE(!is_frame_of_film);
  g_autoptr(BbClaim) claim = bb_checkpoint_claim(path, NULL, error);
  return claim && bb_checkpoint_may_replace(path, &counts->core, error) &&
         bb_checkpoint_write(claim, &counts->core, NULL, error);
}

BuddhabrotSettings *buddhabrot_counts_settings(const BuddhabrotCounts *counts) {
  if (!counts)
    return NULL;
  BuddhabrotSettings *settings = g_memdup2(&counts->core.settings, sizeof *settings);
  bb_settings_inherit(&settings->core);
  return settings;
}

int buddhabrot_counts_width(const BuddhabrotCounts *counts) {
  return counts ? counts->core.settings.values.size[0] : 0;
}

int buddhabrot_counts_height(const BuddhabrotCounts *counts) {
  return counts ? counts->core.settings.values.size[1] : 0;
}

int buddhabrot_counts_channels(const BuddhabrotCounts *counts) {
  return counts ? bb_channels(&counts->core.settings.values) : 0;
}

guint64 buddhabrot_counts_samples(const BuddhabrotCounts *counts) {
  return counts ? bb_record_samples(&counts->core) : 0;
}

double buddhabrot_counts_noise(const BuddhabrotCounts *counts) {
  return counts ? bb_record_seen_noise(&counts->core) : 0;
}

double buddhabrot_counts_seconds(const BuddhabrotCounts *counts) {
  return counts ? counts->core.seconds : 0;
}

char *buddhabrot_counts_warning(const BuddhabrotCounts *counts) {
  if (!counts)
    return NULL;
  return counts->core.missing_shards ? g_strdup(counts->core.missing_shards)
                                     : bb_darkness_text(&counts->core);
}

gboolean buddhabrot_counts_read_row(const BuddhabrotCounts *counts, int y, float *row, gsize length,
                                    GError **error) {
  REQUIRE(counts && row);
  g_autoptr(BbField) field = bb_record_field(&counts->core);
  REQUIRE(y >= 0 && y < field->height);
  REQUIRE(length >= (gsize)field->width * field->channels);
  field->read_row(field, y, row);
  return TRUE;
}
