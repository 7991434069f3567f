/* The model's slow edits, looks, channels, flips and gradient stops. */
#include "helpers.h"

#include "model/slow-edits.h"
#include "model/stops.h"
#include "model/user-presets.h"
#include "orbit/view.h"
#include "preset/saved.h"
#include "preview/preview-image.h"
#include "render/still.h"
#include "settings/film.h"

#include <math.h>

#define KEY(key) bb_setting_find(key, NULL)

static Model *model_of(const char *words) {
  const BbSettings settings = settings_of(words);
  return model_new(&settings, FALSE);
}

static void assert_setting(const Model *model, const char *key, const char *expected) {
  g_autofree char *value = bb_settings_get(model_settings(model), KEY(key));
  g_assert_cmpstr(value, ==, expected);
}

static void test_slow_edits_keep_their_order_and_what_came_between(void) {
#ifdef __SANITIZE_THREAD__
  g_test_skip("ThreadSanitizer cannot see the locks within GTask");
  return;
#endif
  g_autoptr(Model) model = model_of("");
  g_autoptr(Model) direct = model_of("");
  const char *const typed[] = {"z^3+", "z^4+c", "z^3+c"};
  for (gsize i = 0; i < G_N_ELEMENTS(typed); i++)
    model_set_soon(model, KEY("formula"), NO_CHANNEL, typed[i]);
  model_set_soon(model, KEY("glow"), NO_CHANNEL, "0.5");
  g_assert_true(model_awaits(model, KEY("formula")));
  assert_setting(model, "coefficients", "0/1");
  assert_setting(model, "glow", "0.5");
  model_finish_edits(model);
  model_set(direct, KEY("glow"), NO_CHANNEL, "0.5");
  model_set(direct, KEY("formula"), NO_CHANNEL, "z^3+c");
  g_assert_null(model_problem(model, NULL));
  g_assert_null(bb_recipe_difference(model_settings(model), model_settings(direct)));
}

static void test_any_look_suits_any_shape(void) {
  static const char *const PRESETS[] = {"preset=prism", "preset=golden", "preset=buddhabrot",
                                        "preset=ink", "preset=bands"};
  for (gsize i = 0; i < G_N_ELEMENTS(PRESETS) * G_N_ELEMENTS(PRESETS); i++) {
    const BbSettings look = settings_of(PRESETS[i / G_N_ELEMENTS(PRESETS)]);
    const BbSettings shape = settings_of(PRESETS[i % G_N_ELEMENTS(PRESETS)]);
    g_autoptr(Model) dressed = model_new(&shape, FALSE);
    g_autoptr(Model) reshaped = model_new(&look, FALSE);
    model_load(dressed, &look, TAKE_LOOK);
    model_load(reshaped, &shape, TAKE_SHAPE);
    g_assert_null(model_problem(dressed, NULL));
    g_assert_true(bb_same_counts(model_shown(dressed), &shape.values));
    g_assert_cmpuint(model_shown(dressed)->background_color, ==, look.values.background_color);
    g_assert_null(bb_settings_difference(model_settings(dressed), model_settings(reshaped),
                                         BB_PER_CHANNEL | BB_RESAMPLES));
  }
}

static void test_muting_and_naming(void) {
  g_autoptr(Model) model = model_of("exposure=2/4/1");
  model_mute(model, 1, TRUE);
  assert_setting(model, "exposure", "2/0/1");
  model_set_brightness(model, 2 * model_brightness(model));
  model_mute(model, 1, FALSE);
  assert_setting(model, "exposure", "4/8/2");
  model_rename_channel(model, 2, " Halo/mist ");
  model_remove_channel(model, 0);
  g_assert_cmpstr(model_shown(model)->names, ==, "/Halo∕mist");
}

static PreviewImage *image_of(const Model *model) {
  g_autoptr(BbRecord) record = bb_render(model_settings(model), NULL);
  g_autoptr(BbField) field = bb_record_field(record);
  return preview_image_develop(field, model_shown(model), (Viewing){0}, NULL);
}

static int green_at(const PreviewImage *image, int x, int y) {
  return (int)(image->pixels[y * image->values.size[0] + x] >> 8 & 0xff);
}

static void test_a_locked_exposure_outlasts_the_view(void) {
  g_autoptr(Model) model = model_of("size=40x40 samples=200k max-iterations=50");
  g_autoptr(PreviewImage) measured = image_of(model);
  model_fix_levels(model, measured->levels);
  g_autoptr(PreviewImage) fixed = image_of(model);
  for (int i = 0; i < 40 * 40; i++)
    g_assert_cmpint(ABS(green_at(fixed, i % 40, i / 40) - green_at(measured, i % 40, i / 40)), <=,
                    1);
  double place[2];
  int y = 0;
  while (green_at(measured, 6, y) < 25)
    y++;
  bb_view_to_plane(model_shown(model), 6.5, y + 0.5, place);
  model_set_view(model, place[0], place[1], 0.4);
  g_autoptr(PreviewImage) dim = image_of(model);
  g_assert_cmpint(ABS(green_at(dim, 20, 20) - green_at(measured, 6, y)), <, 15);
  model_fix_levels(model, NULL);
  g_autoptr(PreviewImage) exposed = image_of(model);
  g_assert_cmpint(ABS(green_at(exposed, 20, 20) - green_at(dim, 20, 20)), >, 15);
}

static void test_a_flip_mirrors_the_picture(void) {
  for (int vertically = 0; vertically < 2; vertically++) {
    g_autoptr(Model) model =
        model_of("size=30x20 samples=400k max-iterations=40 rotation=25 center=-0.3+0.4i "
                 "symmetry=2 symmetry-center=0.2+0.1i span=3");
    g_autoptr(PreviewImage) before = image_of(model);
    model_flip(model, vertically);
    g_autoptr(PreviewImage) after = image_of(model);
    int sum = 0;
    for (int y = 0; y < 20; y++)
      for (int x = 0; x < 30; x++)
        sum += ABS(green_at(before, x, y) -
                   green_at(after, vertically ? x : 29 - x, vertically ? 19 - y : y));
    g_assert_cmpint(sum / 600, <, 3);
  }
}

static void test_a_moved_key_is_reached_at_its_time(void) {
  g_autoptr(Model) model = model_of("frames=11 rotation=0..40..90");
  model_move_key(model, 1, 0.2);
  assert_setting(model, "key-times", "0.2");
  double last = -1;
  for (int number = 0; number < 11; number++) {
    BbSettings frame;
    bb_film_frame(model_settings(model), number, &frame);
    g_assert_cmpfloat(frame.values.rotation, >, last);
    last = frame.values.rotation;
    g_assert_true(number != 2 || fabs(last - 40) < 1e-9);
  }
  model_add_key(model);
  assert_setting(model, "key-times", "0.2/0.6");
  model_step_key(model, -1);
  model_remove_key(model);
  assert_setting(model, "key-times", "0.6");
}

static void test_stops(void) {
  int index = 0;
  const BbGradient *gradient = stops_add(bb_gradient_parse("#000:#f00:#fff"), 0.25, &index);
  gradient = stops_move(stops_recolor(gradient, index, 0x00ff00), &index, 0.75);
  g_assert_cmpint(index, ==, 2);
  g_assert_cmpstr(bb_gradient_text(gradient), ==, "#000000@0:#ff0000@0.5:#00ff00@0.75:#ffffff@1");
  g_assert_cmpstr(bb_gradient_text(stops_reverse(stops_remove(gradient, 2))), ==,
                  "#ffffff:#ff0000:#000000");
  g_assert_true(stops_fade_in(gradient, BB_BLEND_LIGHT) == gradient);
  g_assert_cmpstr(bb_gradient_text(stops_fade_in(bb_gradient_parse("#f00:#00f"), BB_BLEND_INK)), ==,
                  "#ffffff@0:#ff0000@0.25:#0000ff@1");
}

static void test_the_newest_steps_are_kept(void) {
  g_autoptr(Model) model = model_of("");
  g_autofree char *folder = scratch_path("");
  guint stored = 0;
  for (int seed = 1; seed <= KEPT_STEPS + 3; seed++) {
    history_break(model_history(model));
    model_set_number(model, KEY("seed"), NO_CHANNEL, seed);
    stored = preset_store_steps(folder, model_history(model), stored);
  }
  g_auto(GStrv) names = bb_saved_preset_names(folder);
  g_autofree char *oldest = bb_saved_preset_path(folder, names[0], BB_SAVED_PRESET_ENDING);
  BbSettings settings = settings_of("");
  g_assert_cmpint(g_strv_length(names), ==, KEPT_STEPS);
  g_assert_true(preset_recall(oldest, &settings) && settings.values.seed == 4);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/editing/slow-edits", test_slow_edits_keep_their_order_and_what_came_between);
  g_test_add_func("/editing/look-and-shape", test_any_look_suits_any_shape);
  g_test_add_func("/editing/muting-and-naming", test_muting_and_naming);
  g_test_add_func("/editing/locked-exposure", test_a_locked_exposure_outlasts_the_view);
  g_test_add_func("/editing/flip", test_a_flip_mirrors_the_picture);
  g_test_add_func("/editing/moved-key", test_a_moved_key_is_reached_at_its_time);
  g_test_add_func("/editing/stops", test_stops);
  g_test_add_func("/editing/kept-steps", test_the_newest_steps_are_kept);
  return g_test_run();
}
