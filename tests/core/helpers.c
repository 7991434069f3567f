#include "helpers.h"

#include "base/profiles.h"
#include "preset/input.h"
#include "settings/check.h"

#include <glib/gstdio.h>

BbSettings settings_of(const char *words) {
  BbSettings settings;
  g_autoptr(GError) error = NULL;
  bb_settings_init(&settings);
  if (bb_settings_parse(&settings, words, &error))
    bb_settings_finish(&settings, &error);
  g_assert_no_error(error);
  return settings;
}

char *refusal_of(const char *words) {
  BbSettings settings;
  g_autoptr(GError) error = NULL;
  bb_settings_init(&settings);
  if (bb_settings_parse(&settings, words, &error) && bb_settings_finish(&settings, &error))
    g_error("“%s” was accepted", words);
  g_assert_error(error, BB_ERROR, BB_ERROR_SETTING);
  if (g_regex_match_simple("^[a-z-]+: ", error->message, 0, 0))
    g_assert_true(g_str_has_prefix(error->message, bb_setting_at_fault(error)->key));
  return g_strdup(error->message);
}

BbRecord *render(const char *base, const char *more) {
  g_autofree char *words = g_strconcat(base, " ", more, NULL);
  BbSettings settings = settings_of(words);
  g_autoptr(GError) error = NULL;
  BbRecord *record = bb_render(&settings, &error);
  g_assert_no_error(error);
  return record;
}

gsize density_size(const BbRecord *record) {
  const BbValues *values = &record->settings.values;
  return (gsize)values->size[0] * values->size[1] * bb_channels(values);
}

float *density_of(const BbRecord *record) {
  g_autoptr(BbField) field = bb_record_field(record);
  float *density = g_new0(float, density_size(record));
  for (int y = 0; y < field->height; y++)
    field->read_row(field, y, density + (gsize)y * field->width * field->channels);
  return density;
}

double channel_mean(const BbRecord *record, int channel) {
  g_autoptr(BbField) field = bb_record_field(record);
  g_autofree float *means = bb_field_means(field, 1, 1, 1);
  return means[channel];
}

gboolean same_counts(const BbRecord *a, const BbRecord *b) {
  gboolean same = a->current.histogram->size == b->current.histogram->size &&
                  a->current.map->unit == b->current.map->unit &&
                  bb_record_samples(a) == bb_record_samples(b);
  for (gsize i = 0; same && i < a->current.histogram->size; i++)
    same = a->current.histogram->low[i] == b->current.histogram->low[i] &&
           bb_histogram_high(a->current.histogram, i) == bb_histogram_high(b->current.histogram, i);
  return same;
}

/* GLib's G_TEST_OPTION_ISOLATE_DIRS would do this, but leaks, which fails LeakSanitizer. */
static char *scratch_folder;

// NOLINTNEXTLINE(misc-no-recursion)
static void remove_tree(const char *path) {
  g_autoptr(GPtrArray) inside = bb_folder_list(path);
  for (guint i = 0; !g_file_test(path, G_FILE_TEST_IS_SYMLINK) && i < inside->len; i++)
    remove_tree(inside->pdata[i]);
  (void)g_remove(path);
}

static void remove_scratch_folder(void) {
  remove_tree(scratch_folder);
}

char *scratch_path(const char *name) {
  if (!scratch_folder) {
    scratch_folder = g_dir_make_tmp("buddhabrot-test-é絵-XXXXXX", NULL);
    g_assert_nonnull(scratch_folder);
    g_assert_cmpint(atexit(remove_scratch_folder), ==, 0);
  }
  return g_build_filename(scratch_folder, name, NULL);
}

void mutate(GRand *rand, GByteArray *bytes) {
  static const char MARKS[] = "=/.,#;[]\"' \n\r-_e0199xM\xff\xfe\x80";
  for (int left = g_rand_int_range(rand, 1, 5); left && bytes->len > 1; left--) {
    const int at = g_rand_int_range(rand, 0, (int)bytes->len);
    const int kind = g_rand_int_range(rand, 0, 10);
    if (kind < 4)
      bytes->data[at] = MARKS[g_rand_int_range(rand, 0, sizeof MARKS)];
    else if (kind < 7)
      bytes->data[at] = g_rand_int(rand);
    else if (kind < 9)
      g_byte_array_remove_index(bytes, at);
    else
      g_byte_array_set_size(bytes, at + 1);
  }
}
