/* A film in the dialog's model: its keys, its rough copy, and its safety copy. */
#include "helpers.h"

#include "film/frame-file.h"
#include "model/model.h"
#include "preview/flipbook.h"
#include "recovery/film-copy.h"

static Model *model_of(const char *words) {
  const BbSettings settings = settings_of(words);
  return model_new(&settings, FALSE);
}

static void set(Model *model, const char *key, const char *text) {
  model_set(model, bb_setting_find(key, NULL), NO_CHANNEL, text);
  g_assert_null(model_problem(model, NULL));
}

static void assert_setting(const Model *model, const char *key, const char *expected) {
  g_autofree char *value = bb_settings_get(model_settings(model), bb_setting_find(key, NULL));
  g_assert_cmpstr(value, ==, expected);
}

static void test_a_dive_holds_its_levels(void) {
  g_autoptr(Model) model = model_of("frames=10 span=3..1");
  assert_setting(model, "levels", "each");
  model_seek(model, 1);
  set(model, "span", "0.01");
  assert_setting(model, "levels", "keys");
  g_autoptr(Model) stored = model_of("frames=10 span=3..0.01 levels=each");
  set(stored, "span", "2");
  assert_setting(stored, "levels", "each");
}

/* Each key that is pressed gives a formula, and “z” traps every orbit. */
static void test_a_formula_is_typed_key_by_key(void) {
  g_autoptr(Model) model = model_of("preset=golden");
  set(model, "escape-radius", "9");
  set(model, "formula", "z");
  set(model, "formula", "z^3");
  set(model, "formula", "z^3+c");
  assert_setting(model, "orbits", "escaping");
  assert_setting(model, "skip", "1");
  assert_setting(model, "start", "zero");
  assert_setting(model, "center-x", "0");
  assert_setting(model, "escape-radius", "9");
}

static void test_keys(void) {
  g_autoptr(Model) model = model_of("frames=10 rotation=0..80");
  model_seek(model, 0.25);
  set(model, "span", "2");
  assert_setting(model, "span", "2");
  g_assert_cmpint(model_key(model), ==, NO_KEY);
  set(model, "rotation", "70");
  assert_setting(model, "rotation", "0..70..80");
  set(model, "span", "1");
  assert_setting(model, "span", "2..1..2");
  model_step_key(model, 1);
  model_add_key(model);
  assert_setting(model, "rotation", "0..70..80..80");
  g_assert_cmpint(model_key(model), ==, 3);
  model_step_key(model, -1);
  model_step_key(model, -1);
  model_remove_key(model);
  assert_setting(model, "rotation", "0..80..80");
  assert_setting(model, "span", "2");
  model_go(model, history_position(model_history(model)) - 1);
  assert_setting(model, "span", "2..1..2..2");
  model_seek(model, 1.0 / 3);
  set(model, "span", "9");
  model_go(model, history_position(model_history(model)) - 1);
  g_assert_cmpint(model_key(model), ==, 1);
}

static void test_loops(void) {
  g_autoptr(Model) model = model_of("frames=10 loop=yes rotation=0..360 span=3..2 a-angle=0..300");
  model_close_loop(model);
  assert_setting(model, "span", "3..2..3");
  assert_setting(model, "a-angle", "0..300..360");
  assert_setting(model, "rotation", "0..360");
  model_seek(model, 0);
  set(model, "span", "4");
  set(model, "rotation", "10");
  assert_setting(model, "span", "4..2..4");
  assert_setting(model, "rotation", "10..180..370");
}

static void test_colors(void) {
  g_autoptr(Model) model = model_of("frames=10 max-iterations=99/9");
  model_seek(model, 1);
  set(model, "background", "#102030");
  assert_setting(model, "background", "black..#102030");
  model_set(model, bb_setting_find("colors", NULL), 0, "gold");
  g_assert_cmphex(bb_channel_color(model_shown(model), 0), ==, 0xffd700);
  g_assert_cmphex(bb_channel_color(&model_settings(model)->values, 0), !=, 0xffd700);
  model_set(model, bb_setting_find("gradient", NULL), 1, "#000:teal:#fff");
  model_remove_channel(model, 0);
  g_assert_true(bb_settings_moves(model_settings(model), "gradient-1"));
  g_assert_false(bb_settings_moves(model_settings(model), "gradient-2"));
  set(model, "scheme", "sumi");
  g_assert_false(bb_settings_moves(model_settings(model), "background"));
  set(model, "background", "transparent");
  assert_setting(model, "background", "transparent");
}

static void test_flipbook(void) {
  const BbSettings film = settings_of("frames=400 size=1600x900 rotation=0..399 max-iterations=30");
  g_autoptr(Flipbook) book = flipbook_new(&film);
  while (!flipbook_page(book, 57))
    g_usleep(G_USEC_PER_SEC / 100);
  const BbValues *page = &flipbook_page(book, 57)->values;
  g_assert_cmpfloat_with_epsilon(page->rotation, 57, 6);
  g_assert_cmpfloat_with_epsilon((double)page->size[0] / page->size[1], 16.0 / 9, 0.02);
}

static void test_safety_copy(void) {
  g_autofree char *folder = scratch_path("films");
  BbSettings film = settings_of("frames=3 size=9x7 rotation=0..9..5 background=transparent");
  g_autoptr(BbRecord) record = render("size=9x7 samples=9000", "");
  g_autoptr(BbField) field = bb_record_field(record);
  g_autoptr(GBytes) frame = bb_frame_develop(field, &film.values);
  FilmCopy *copy = film_copy_open(folder, &film, NULL);
  g_autoptr(GBytes) cut = g_bytes_new_from_bytes(frame, 0, 200);
  g_assert_true(film_copy_save(copy, 1, frame, NULL) && film_copy_save(copy, 2, cut, NULL));
  BbSettings found;
  int frames = 0;
  g_assert_null(film_copy_find(folder, &found, &frames));
  film_copy_close(copy, TRUE);
  g_autofree char *path = film_copy_find(folder, &found, &frames);
  g_assert_null(bb_recipe_difference(&found, &film));
  film.values.fps = 60;
  copy = film_copy_open(folder, &film, NULL);
  GBytes *loaded = film_copy_load(copy, 1);
  g_assert_true(g_bytes_equal(loaded, frame));
  g_bytes_unref(loaded);
  g_assert_null(film_copy_load(copy, 2));
  film_copy_close(copy, FALSE);
  g_assert_false(g_file_test(path, G_FILE_TEST_EXISTS));
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/timeline/keys", test_keys);
  g_test_add_func("/timeline/loops", test_loops);
  g_test_add_func("/timeline/colors", test_colors);
  g_test_add_func("/timeline/flipbook", test_flipbook);
  g_test_add_func("/timeline/safety-copy", test_safety_copy);
  g_test_add_func("/timeline/a-dive-holds-its-levels", test_a_dive_holds_its_levels);
  g_test_add_func("/timeline/a-formula-is-typed-key-by-key", test_a_formula_is_typed_key_by_key);
  return g_test_run();
}
