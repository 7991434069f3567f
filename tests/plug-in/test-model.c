/* The dialog's state, with no display. */
#include "helpers.h"

#include "model/navigator.h"
#include "model/snippets.h"
#include "model/user-presets.h"
#include "orbit/view.h"
#include "preset/saved.h"
#include "recovery/recovery.h"

#define KEY(key) bb_setting_find(key, NULL)

static Model *model_of(const char *words, gboolean fixed_size) {
  BbSettings settings = settings_of(words);
  return model_new(&settings, fixed_size);
}

static void assert_setting(const Model *model, const char *key, const char *expected) {
  g_autofree char *value = bb_settings_get(model_settings(model), KEY(key));
  g_assert_cmpstr(value, ==, expected);
}

static void load(Model *model, const char *preset, Take take) {
  BbSettings settings;
  g_assert_true(model_read_preset(model, preset, &settings, NULL));
  model_load(model, &settings, take);
}

static void test_problems(void) {
  g_autoptr(Model) model = model_of("span=2", FALSE);
  model_set(model, KEY("span"), NO_CHANNEL, "wide");
  assert_contains(model_problem(model, KEY("span")), "“wide”");
  g_assert_null(model_problem(model, KEY("skip")));
  assert_setting(model, "span", "2");
  model_set(model, KEY("span"), NO_CHANNEL, "1,5");
  g_assert_null(model_problem(model, NULL));
  model_set(model, KEY("min-iterations"), 2, "50");
  assert_contains(model_problem(model, KEY("min-iterations")), "channel 3");
  model_set(model, KEY("max-iterations"), 2, "60");
  g_assert_null(model_problem(model, NULL));
  model_set(model, KEY("size"), NO_CHANNEL, "500000x500000");
  assert_contains(model_problem(model, KEY("size")), "of memory");
}

static void test_what_applies(void) {
  g_autoptr(Model) model = model_of("tone=log orbits=trapped", TRUE);
  g_assert_false(model_applies(model, KEY("gamma")));
  g_assert_false(model_applies(model, KEY("min-iterations")));
  model_lock(model, TRUE);
  g_assert_false(model_applies(model, KEY("size")) || model_applies(model, KEY("seconds")));
  model_set(model, KEY("tone"), NO_CHANNEL, "gamma");
  g_assert_true(model_applies(model, KEY("gamma")));
}

static void test_channels(void) {
  g_autoptr(Model) model = model_of("exposure=1/2/4", FALSE);
  model_remove_channel(model, 1);
  assert_setting(model, "colors", "#ff0000/#0000ff");
  model_set_brightness(model, 4);
  assert_setting(model, "exposure", "2/8");
  for (int i = 0; i < 10; i++)
    model_add_channel(model);
  g_assert_cmpint(bb_channels(model_shown(model)), ==, BB_MAX_CHANNELS);
  g_assert_null(model_problem(model, NULL));
  for (int i = 0; i < 10; i++)
    model_remove_channel(model, 0);
  g_assert_cmpint(bb_channels(model_shown(model)), ==, 1);
}

static void test_gradients_follow_their_channels(void) {
  g_autoptr(Model) model = model_of("gradient=#000:#f00", FALSE);
  model_set(model, KEY("gradient"), 2, "#000:#00f");
  model_set(model, KEY("colors"), 1, "gold");
  model_remove_channel(model, 0);
  assert_setting(model, "gradient-1", "none");
  assert_setting(model, "gradient-2", "#000000:#0000ff");
  model_set(model, KEY("blend"), NO_CHANNEL, "ink");
  assert_setting(model, "background", "#ffffff");
  g_assert_null(model_problem(model, NULL));
}

static void test_presets_and_limits(void) {
  g_autoptr(Model) canvas = model_of("size=300x200 span=1 seed=5", TRUE);
  g_autoptr(Model) free = model_of("size=300x200", FALSE);
  load(canvas, "low", TAKE_ALL);
  load(free, "low", TAKE_ALL);
  assert_setting(canvas, "size", "300x200");
  assert_setting(canvas, "seed", "0");
  assert_setting(free, "size", "400x400");
  model_use_limit(canvas, KEY("noise"), 0);
  assert_setting(canvas, "samples", "none");
  assert_setting(canvas, "noise", "0.02");
}

static void test_film_ends(void) {
  g_autoptr(Model) model = model_of("frames=10 span=3", FALSE);
  model_seek(model, 1);
  model_set(model, KEY("span"), NO_CHANNEL, "0.5");
  model_set(model, KEY("coefficients"), NO_CHANNEL, "0/1/0.2");
  model_seek(model, 0);
  model_set(model, KEY("span"), NO_CHANNEL, "4");
  model_set(model, KEY("rotation"), NO_CHANNEL, "10");
  assert_setting(model, "span", "4..0.5");
  assert_setting(model, "coefficients", "0/1/0..0/1/0.2");
  assert_setting(model, "rotation", "10");
  model_set(model, KEY("frames"), NO_CHANNEL, "1");
  assert_setting(model, "span", "4");
  model_set(model, KEY("frames"), NO_CHANNEL, "12");
  assert_setting(model, "span", "4..0.5");
}

static void test_navigation(void) {
  g_autoptr(Model) model = model_of("size=400x200 rotation=30 span=2", FALSE);
  g_autoptr(Navigator) navigator = navigator_new(model);
  double before[2];
  double after[2];
  bb_view_to_plane(model_shown(model), 100, 150, before);
  navigator_mark(navigator);
  navigator_zoom(navigator, 4, 0.25, 0.75);
  navigator_pan(navigator, 0.5, -0.25);
  bb_view_to_plane(model_shown(model), 300, 100, after);
  g_assert_cmpfloat(hypot(after[0] - before[0], after[1] - before[1]), <, 1e-4);
  navigator_mark(navigator);
  navigator_frame(navigator, 0.7, 0.45, 0.8, 0.5);
  assert_setting(model, "span", "0.05");
  navigator_step(navigator, -1);
  navigator_step(navigator, -1);
  assert_setting(model, "span", "2");
  g_assert_false(navigator_can_step(navigator, -1));
  navigator_step(navigator, 1);
  assert_setting(model, "span", "0.5");
  for (int i = 0; i < 100; i++)
    navigator_zoom(navigator, 2, 0.5, 0.5);
  g_assert_null(model_problem(model, NULL));
}

static void test_back_restores_the_turns(void) {
  g_autoptr(Model) model = model_of("max-iterations=50 rotation=90", FALSE);
  g_autoptr(Navigator) navigator = navigator_new(model);
  const BbSettings before = *model_settings(model);
  navigator_mark(navigator);
  navigator_turn(navigator, 0.2, 0.1, FALSE);
  assert_setting(model, "turn-ci-zi", "30");
  assert_setting(model, "turn-cr-zr", "15");
  assert_setting(model, "center-y", "0");
  model_set(model, KEY("rotation"), NO_CHANNEL, "10");
  navigator_step(navigator, -1);
  g_assert_null(bb_recipe_difference(&before, model_settings(model)));
}

static void test_one_coefficient(void) {
  g_autoptr(Model) model = model_of("", FALSE);
  model_set(model, KEY("coefficients"), 3, "0.5");
  assert_setting(model, "coefficients", "0/1/0/0.5");
  model_set(model, KEY("coefficients"), 3, "0");
  assert_setting(model, "coefficients", "0/1");
}

static void test_region_near_the_view(void) {
  g_autoptr(Model) model = model_of("center-x=0.4431 center-y=0.345 span=0.00025", FALSE);
  model_narrow_region(model);
  assert_setting(model, "region", "0.44/0.446/0.342/0.348");
}

#ifdef G_OS_WIN32
#define QUOTED_FLAG "--\"checkpoint=a \"\"b\"\"\""
#else
#define QUOTED_FLAG "--'checkpoint=a \"b\"'"
#endif

static void test_snippets(void) {
  BbSettings settings = settings_of("span=2 samples=1M 'checkpoint=a \"b\"'");
  g_autofree char *shell = snippet_command_line(&settings);
  g_autofree char *script = snippet_script_fu(&settings, FALSE);
  g_assert_cmpstr(shell, ==,
                  "buddhabrot-render --samples=1000000 --span=2 " QUOTED_FLAG " "
                  "--output=buddhabrot.png");
  g_assert_cmpstr(script, ==,
                  "(plug-in-buddhabrot RUN-NONINTERACTIVE -1 -1 \"samples=1000000 span=2 "
                  "'checkpoint=a \\\"b\\\"'\")");
}

static void test_user_presets(void) {
  static const char NAME[] = "../100% <b>mine</b>";
  g_autofree char *folder = scratch_path("presets");
  g_autofree char *path = bb_saved_preset_path(folder, NAME, BB_SAVED_PRESET_ENDING);
  BbSettings stored = settings_of("span=0.25 noise=0.03");
  BbSettings recalled = settings_of("");
  g_assert_true(preset_store(path, &stored, NULL) && preset_recall(path, &recalled));
  g_assert_null(bb_settings_difference(&stored, &recalled, BB_RESAMPLES | BB_LIMIT));
  g_auto(GStrv) names = bb_saved_preset_names(folder);
  g_assert_cmpstrv(names, ((const char *[]){NAME, NULL}));
}

/* Its name is a hash of the settings that its release knew, which no later one can work out. */
static void test_a_safety_copy_of_release_1(void) {
  g_autofree char *folder = scratch_path("recovery");
  g_autofree char *path = g_build_filename(folder, "0123456789abcdef-1-2.buddha", NULL);
  g_autofree char *bytes = NULL;
  gsize size = 0;
  g_file_get_contents(g_test_get_filename(G_TEST_DIST, "samples", "checkpoint-v1.buddha", NULL),
                      &bytes, &size, NULL);
  g_mkdir_with_parents(folder, 0700);
  g_assert_true(g_file_set_contents(path, bytes, (gssize)size, NULL));
  BbSettings settings;
  double seconds = 0;
  g_autofree char *offered = recovery_find(folder, &settings, &seconds);
  g_assert_cmpstr(offered, ==, path);
  g_autofree char *resumed = recovery_path(folder, &settings);
  g_assert_cmpstr(resumed, ==, path);
}

static void test_channels_and_view_follow_the_drawing(void) {
  g_autoptr(Model) model = model_of("", FALSE);
  model_set(model, KEY("color-by"), NO_CHANNEL, "turn");
  assert_setting(model, "max-iterations", "2000/2000/2000/2000/2000");
  model_add_channel(model);
  assert_setting(model, "max-iterations", "2000/2000/2000/2000/2000/2000");
  model_set(model, KEY("max-iterations"), 1, "3000");
  assert_setting(model, "max-iterations", "3000/3000/3000/3000/3000/3000");
  model_set(model, KEY("color-by"), NO_CHANNEL, "length");
  assert_setting(model, "max-iterations", "3000/300/30");
  model_set(model, KEY("symmetry"), NO_CHANNEL, "6");
  assert_setting(model, "center-x", "0");
  g_assert_cmpfloat(model_shown(model)->span, >, 3.2);
  model_set_view(model, 0.3, 0.2, 0.5);
  model_set(model, KEY("symmetry"), NO_CHANNEL, "5");
  assert_setting(model, "span", "0.5");
  g_assert_null(model_problem(model, NULL));
}

static void test_the_figure_moves_under_a_source(void) {
  g_autoptr(Model) model = model_of("preset=painted source-view=0.15/0/4.6/90", FALSE);
  history_break(model_history(model));
  model_set_view(model, 0, 1, 1.15);
  assert_setting(model, "source-view", "0.25/1/2.3/90");
  model_go(model, 0);
  assert_setting(model, "source-view", "0.15/0/4.6/90");
  model_hold_source(model, FALSE);
  model_set_view(model, 0, 1, 0.1);
  assert_setting(model, "source-view", "0.15/0/4.6/90");
  model_set(model, KEY("source"), NO_CHANNEL, "none");
  g_assert_null(model_problem(model, NULL));
}

static void test_a_preset_leaves_size_and_quality_alone(void) {
  g_autoptr(Model) model = model_of("", FALSE);
  model_set(model, KEY("size"), NO_CHANNEL, "300x200");
  model_use_limit(model, KEY("noise"), 0.03);
  load(model, "low", TAKE_ALL);
  assert_setting(model, "size", "300x200");
  assert_setting(model, "samples", "none");
  assert_setting(model, "noise", "0.03");
}

static void test_resetting_the_view_undoes_the_turns(void) {
  g_autoptr(Model) model = model_of("", FALSE);
  load(model, "iris", TAKE_ALL);
  model_set_turns(model, (double[BB_TURNS]){5, 6, 7, 8, 9, 10});
  model_set(model, KEY("rotation"), NO_CHANNEL, "12");
  model_reset_view(model);
  assert_setting(model, "rotation", "90");
  assert_setting(model, "turn-cr-zr", "30");
  assert_setting(model, "turn-zr-zi", "0");
}

static void test_ink_and_back_keeps_the_background(void) {
  g_autoptr(Model) model = model_of("preset=golden", FALSE);
  model_set(model, KEY("blend"), NO_CHANNEL, "ink");
  assert_setting(model, "background", "#ffffff");
  model_set(model, KEY("blend"), NO_CHANNEL, "light");
  assert_setting(model, "background", "#040a1c");
}

static void test_a_new_channel_is_faint_and_in_keeping(void) {
  g_autoptr(Model) model = model_of("preset=golden", FALSE);
  model_add_channel(model);
  const BbValues *values = model_shown(model);
  assert_setting(model, "min-iterations", "400/8/0/400");
  g_assert_true(values->gradients[3] == values->gradients[0]);
  g_assert_cmpfloat(values->exposure.v[3], <, values->exposure.v[0] / 2);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/model/problems", test_problems);
  g_test_add_func("/model/what-applies", test_what_applies);
  g_test_add_func("/model/channels", test_channels);
  g_test_add_func("/model/drawing", test_channels_and_view_follow_the_drawing);
  g_test_add_func("/model/source", test_the_figure_moves_under_a_source);
  g_test_add_func("/model/size-and-quality", test_a_preset_leaves_size_and_quality_alone);
  g_test_add_func("/model/resetting-the-view", test_resetting_the_view_undoes_the_turns);
  g_test_add_func("/model/ink-and-back", test_ink_and_back_keeps_the_background);
  g_test_add_func("/model/a-new-channel", test_a_new_channel_is_faint_and_in_keeping);
  g_test_add_func("/model/gradients", test_gradients_follow_their_channels);
  g_test_add_func("/model/presets-and-limits", test_presets_and_limits);
  g_test_add_func("/model/film-ends", test_film_ends);
  g_test_add_func("/model/navigation", test_navigation);
  g_test_add_func("/model/back-restores-the-turns", test_back_restores_the_turns);
  g_test_add_func("/model/one-coefficient", test_one_coefficient);
  g_test_add_func("/model/region-near-the-view", test_region_near_the_view);
  g_test_add_func("/model/snippets", test_snippets);
  g_test_add_func("/model/user-presets", test_user_presets);
  g_test_add_func("/model/a-safety-copy-of-release-1", test_a_safety_copy_of_release_1);
  return g_test_run();
}
