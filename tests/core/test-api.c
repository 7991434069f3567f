/* The public header alone, against the shared library. */
#include <buddhabrot.h>
#include <glib/gstdio.h>
#include <string.h>

#define SMALL "size=30x20 max-iterations=50/9 samples=100k "

static BuddhabrotSettings *settings_of(const char *words) {
  BuddhabrotSettings *settings = buddhabrot_settings_new();
  g_assert_true(buddhabrot_settings_parse(settings, words, NULL));
  return settings;
}

static BuddhabrotCounts *render(const char *words) {
  g_autoptr(BuddhabrotSettings) settings = settings_of(words);
  return buddhabrot_render(settings, NULL);
}

static void assert_refused(GError **error, int code, const char *key) {
  g_assert_error(*error, BUDDHABROT_ERROR, code);
  g_assert_cmpstr(buddhabrot_error_key(*error), ==, key);
  g_clear_error(error);
}

static void test_regrade(void) {
  g_autoptr(BuddhabrotCounts) counts = render(SMALL "tone=linear");
  g_autoptr(BuddhabrotSettings) look = buddhabrot_counts_settings(counts);
  g_assert_true(buddhabrot_settings_set(look, "exposure", "0.5", NULL));
  g_autoptr(BuddhabrotPicture) plain = buddhabrot_picture_new(counts, NULL, NULL);
  g_autoptr(BuddhabrotPicture) dim = buddhabrot_picture_new(counts, look, NULL);
  g_assert_cmpint(buddhabrot_picture_width(dim) - buddhabrot_picture_height(dim), ==, 10);
  const int middle = 4 * (10 * 30 + 15);
  g_assert_cmpfloat(buddhabrot_picture_pixels(plain)[middle], >,
                    buddhabrot_picture_pixels(dim)[middle]);
  GError *error = NULL;
  buddhabrot_settings_set(look, "zoom", "2", NULL);
  g_assert_null(buddhabrot_picture_new(counts, look, &error));
  assert_refused(&error, BUDDHABROT_ERROR_SETTING, "span");
}

static void test_continue_save_and_merge(void) {
  g_autofree char *folder = g_dir_make_tmp(NULL, NULL);
  g_autofree char *path = g_build_filename(folder, "a.buddha", NULL);
  g_autoptr(BuddhabrotSettings) more = settings_of(SMALL "samples=200k");
  g_autoptr(BuddhabrotSettings) other = settings_of(SMALL "seed=4");
  BuddhabrotCounts *first = render(SMALL);
  GError *error = NULL;
  g_assert_null(buddhabrot_job_start(other, first, &error));
  assert_refused(&error, BUDDHABROT_ERROR_SETTING, "seed");
  BuddhabrotJob *job = buddhabrot_job_start(more, first, NULL);
  g_assert_true(buddhabrot_job_wait(job, 1e300));
  g_assert_cmpfloat(buddhabrot_job_progress(job), ==, 1);
  g_autoptr(BuddhabrotCounts) counts = buddhabrot_job_finish(job, NULL);
  g_assert_true(buddhabrot_counts_save(counts, path, NULL));
  g_autoptr(BuddhabrotCounts) fewer = render(SMALL);
  g_assert_false(buddhabrot_counts_save(fewer, path, NULL));
  g_autoptr(BuddhabrotCounts) read = buddhabrot_counts_load(path, NULL);
  g_autoptr(BuddhabrotCounts) merged = buddhabrot_counts_merge((const char *[]){path, NULL}, NULL);
  g_assert_cmpuint(buddhabrot_counts_samples(merged), ==, 200000);
  float rows[2][60];
  g_assert_true(buddhabrot_counts_read_row(counts, 9, rows[0], 60, NULL));
  g_assert_true(buddhabrot_counts_read_row(read, 9, rows[1], 60, NULL));
  g_assert_cmpmem(rows[0], sizeof rows[0], rows[1], sizeof rows[1]);
  g_assert_cmpfloat(rows[0][30], >, 0);
  g_assert_cmpint(g_unlink(path) + g_rmdir(folder), ==, 0);
}

static void test_films_and_cancelling(void) {
  g_autoptr(BuddhabrotSettings) film = settings_of(SMALL "frames=3 rotation=0..90 samples=1e15");
  GError *error = NULL;
  g_assert_null(buddhabrot_render(film, &error));
  assert_refused(&error, BUDDHABROT_ERROR_SETTING, "frames");
  g_autoptr(BuddhabrotSettings) frame = buddhabrot_settings_frame(film, 1, NULL);
  g_autofree char *rotation = buddhabrot_settings_get(frame, "rotation", NULL);
  g_assert_cmpstr(rotation, ==, "45");
  BuddhabrotJob *job = buddhabrot_job_start(frame, NULL, NULL);
  g_assert_null(buddhabrot_job_take_notice(job));
  buddhabrot_job_cancel(job);
  g_assert_null(buddhabrot_job_finish(job, &error));
  assert_refused(&error, BUDDHABROT_ERROR_CANCELLED, NULL);
}

static void test_preconditions(void) {
  g_autoptr(BuddhabrotSettings) settings = settings_of(SMALL);
  g_autoptr(BuddhabrotCounts) counts = render(SMALL);
  GError *errors[10] = {0};
  float row[60];
  buddhabrot_settings_set(settings, "span", NULL, &errors[0]);
  buddhabrot_settings_parse(NULL, "", &errors[1]);
  buddhabrot_settings_frame(settings, 1, &errors[2]);
  buddhabrot_counts_load(NULL, &errors[3]);
  buddhabrot_counts_save(counts, NULL, &errors[4]);
  buddhabrot_counts_read_row(counts, 20, row, 60, &errors[5]);
  buddhabrot_counts_read_row(counts, 0, row, 59, &errors[6]);
  buddhabrot_render(NULL, &errors[7]);
  buddhabrot_job_finish(NULL, &errors[8]);
  buddhabrot_picture_new(NULL, NULL, &errors[9]);
  for (gsize i = 0; i < G_N_ELEMENTS(errors); i++)
    assert_refused(&errors[i], BUDDHABROT_ERROR_ARGUMENT, NULL);
  g_assert_cmpint(buddhabrot_counts_width(NULL), ==, 0);
  g_assert_cmpint(buddhabrot_api_version(), ==, BUDDHABROT_API_VERSION);
}

typedef struct {
  GString *events;
  int rows;
} Watcher;

static gboolean count_rows(int first, int rows, const float *pixels, gpointer data,
                           G_GNUC_UNUSED GError **error) {
  Watcher *watcher = data;
  g_assert_cmpint(first, ==, watcher->rows);
  g_assert_cmpfloat(pixels[3], ==, 1);
  watcher->rows += rows;
  return TRUE;
}

static gboolean reuse(int number, int twin, gpointer data, G_GNUC_UNUSED GError **error) {
  if (twin != number)
    g_string_append_printf(((Watcher *)data)->events, "%d=%d ", number, twin);
  return twin != number;
}

static gboolean take(int number, const BuddhabrotCounts *counts, gpointer data, GError **error) {
  Watcher *watcher = data;
  g_autoptr(GError) refusal = NULL;
  g_assert_false(buddhabrot_counts_save(counts, "never.buddha", &refusal));
  g_assert_error(refusal, BUDDHABROT_ERROR, BUDDHABROT_ERROR_ARGUMENT);
  g_string_append_printf(watcher->events, "%d ", number);
  watcher->rows = 0;
  return buddhabrot_picture_stream(counts, NULL, count_rows, watcher, error);
}

static void test_a_film_frame_by_frame(void) {
  g_autoptr(BuddhabrotSettings) settings =
      settings_of(SMALL "size=20x150 frames=4 rotation=0..90 loop=ping-pong");
  g_autoptr(GString) events = g_string_new(NULL);
  g_autoptr(GError) error = NULL;
  Watcher watcher = {events};
  g_autoptr(BuddhabrotFilm) film = buddhabrot_film_new(settings, NULL, reuse, take, &watcher, NULL);
  while (buddhabrot_film_step(film, 1, &error))
    continue;
  g_assert_no_error(error);
  g_assert_cmpstr(events->str, ==, "0 1 2 3=1 ");
  g_assert_cmpint(watcher.rows, ==, 150);
  g_assert_cmpfloat(buddhabrot_film_progress(film), ==, 1);
  g_autoptr(BuddhabrotFilm) dropped =
      buddhabrot_film_new(settings, NULL, NULL, take, &watcher, NULL);
  g_assert_true(buddhabrot_film_step(dropped, 0, NULL));
}

static void test_an_empty_view_is_named_and_left(void) {
  g_autoptr(BuddhabrotCounts) empty = render(SMALL "center=9 span=0.5 escape-radius=2");
  g_autofree char *warning = buddhabrot_counts_warning(empty);
  g_assert_nonnull(warning);
  g_autoptr(BuddhabrotSettings) settings =
      settings_of(SMALL "max-iterations=500 center=0.1 span=0.01");
  g_assert_true(buddhabrot_settings_find_place(settings, NULL));
  g_autofree char *text = buddhabrot_settings_to_text(settings, NULL);
  g_assert_nonnull(strstr(text, "\nspan="));
  g_assert_null(strstr(text, "\ncenter-x=0.1\n"));
}

/* The first point of an orbit is c, so one step draws the source itself. */
static void test_a_source_from_pixels(void) {
  static const float PIXELS[] = {1, 1, 1, 0.25F, 1, 1, 1, 1};
  g_autoptr(BuddhabrotSettings) settings =
      settings_of("size=2x1 max-iterations=1 samples=20k span=1");
  GError *error = NULL;
  g_assert_false(buddhabrot_settings_set_source(settings, "wide", 1 << 20, 1, PIXELS, &error));
  assert_refused(&error, BUDDHABROT_ERROR_SETTING, "source");
  g_assert_true(buddhabrot_settings_set_source(settings, "two", 2, 1, PIXELS, NULL));
  g_autoptr(BuddhabrotCounts) counts = buddhabrot_render(settings, NULL);
  float row[2];
  g_assert_true(buddhabrot_counts_read_row(counts, 0, row, 2, NULL));
  g_assert_cmpfloat_with_epsilon(row[0], 0.25, 0.01);
  g_assert_cmpfloat_with_epsilon(row[1], 1, 0.01);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/api/regrade", test_regrade);
  g_test_add_func("/api/continue-save-and-merge", test_continue_save_and_merge);
  g_test_add_func("/api/films-and-cancelling", test_films_and_cancelling);
  g_test_add_func("/api/preconditions", test_preconditions);
  g_test_add_func("/api/a-film-frame-by-frame", test_a_film_frame_by_frame);
  g_test_add_func("/api/an-empty-view", test_an_empty_view_is_named_and_left);
  g_test_add_func("/api/a-source-from-pixels", test_a_source_from_pixels);
  return g_test_run();
}
