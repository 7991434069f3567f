#include "helpers.h"

#include "settings/gradient-file.h"
#include "settings/input.h"

static const char GGR[] = "GIMP Gradient\nName: Fire\n2\n"
                          "0 0.25 0.5 0 0 0 1 1 0 0 1 0 0\n"
                          "0.5 0.9 1 1 0 0 1 1 1 1 1 0 0 0 0\n";

static char *file_of(const char *name, const char *text, gssize size) {
  char *path = scratch_path(name);
  g_assert_true(g_file_set_contents(path, text, size, NULL));
  return path;
}

static guint32 rgb_at(const BbGradient *gradient, float position) {
  return bb_rgba_to_rgb(bb_gradient_at(gradient, position));
}

static void test_typed_stops(void) {
  const BbGradient *gradient = bb_gradient_parse("black:#f80@20%:#fff");
  g_assert_cmphex(rgb_at(gradient, 0.1F), ==, 0x804400);
  g_assert_cmphex(rgb_at(gradient, 0.2F), ==, 0xff8800);
  g_assert_true(bb_gradient_parse(bb_gradient_text(gradient)) == gradient);
  g_assert_null(bb_gradient_parse("#000"));
  g_assert_null(bb_gradient_parse("#000@0.6:#fff@0.3"));
}

static void test_files_as_people_save_them(void) {
  g_autofree char *clean = file_of("clean.ggr", GGR, -1);
  const BbGradient *gradient = bb_gradient_read(clean, NULL, NULL);
  g_assert_cmpfloat_with_epsilon(bb_gradient_at(gradient, 0.4F).v[0], 0.8, 1. / 255);
  g_assert_cmpfloat_with_epsilon(bb_gradient_at(gradient, 0.9F).v[1], 0.5, 0.01);
  g_autoptr(GString) text = g_string_new(GGR);
  g_string_replace(text, "\n", "\r\n", 0);
  g_string_replace(text, ".", ",", 0);
  g_string_prepend(text, "\ufeff");
  gsize size = 0;
  g_autofree char *wide = g_convert(text->str, -1, "UTF-16LE", "UTF-8", NULL, &size, NULL);
  g_autofree char *windows = file_of("windows.ggr", text->str, -1);
  g_autofree char *notepad = file_of("notepad.GGR", wide, (gssize)size);
  g_assert_true(bb_gradient_read(windows, NULL, NULL) == gradient);
  g_assert_true(bb_gradient_read(notepad, NULL, NULL) == gradient);
  g_autofree char *map = file_of("old.map", "0 0 0 black\r\n255 136 0\r\n255 255 255\r\n\x1a", -1);
  g_assert_true(bb_gradient_read(map, NULL, NULL) == bb_gradient_parse("#000:#f80:#fff"));
}

static void test_damage_is_placed(void) {
  static const char *const CASES[][3] = {
      {"a.ggr", "GIMP Palette\n", "a.ggr, line 1"},
      {"b.ggr", "GIMP Gradient\nName: B\n1\n0 0.5 1 0 0 0 1 x\n", "b.ggr, line 4"},
      {"c.ggr", "GIMP Gradient\n2\n0 0.2 0.5 0 0 0 1 1 0 0 1 0 0\n", "ends too early"},
      {"d.map", "0 0 0\n0 300 0\n", "d.map, line 2"},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(CASES); i++) {
    g_autofree char *path = file_of(CASES[i][0], CASES[i][1], -1);
    g_autofree char *words = g_strconcat("gradient-2=", path, NULL);
    g_autofree char *message = refusal_of(words);
    g_assert_true(g_str_has_prefix(message, "gradient-2: "));
    assert_contains(message, CASES[i][2]);
  }
}

static void test_changed_files_load_or_say_why(void) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(5);
  for (int round = 0; round < 150; round++) {
    g_autoptr(GByteArray) bytes =
        g_byte_array_append(g_byte_array_new(), (const guint8 *)GGR, sizeof GGR - 1);
    mutate(rand, bytes);
    g_autofree char *path = file_of("changed.ggr", (const char *)bytes->data, bytes->len);
    g_autoptr(GError) error = NULL;
    const BbGradient *gradient = bb_gradient_read(path, NULL, &error);
    if (gradient)
      g_assert_true(bb_gradient_parse(bb_gradient_text(gradient)) == gradient);
    else
      assert_contains(error->message, "changed.ggr");
  }
}

static void test_a_recipe_carries_the_colours(void) {
  g_autofree char *path = file_of("gone.ggr", GGR, -1);
  g_autofree char *words = g_strconcat("scheme=neon gradient-3=", path, NULL);
  const BbSettings settings = settings_of(words);
  g_autofree char *recipe = bb_settings_to_file(&settings, BB_LOCAL);
  g_assert_null(strstr(recipe, "gone"));
  g_assert_null(strstr(recipe, "neon"));
  BbSettings again;
  bb_settings_init(&again);
  g_assert_true(bb_settings_parse_stored(&again, recipe, "recipe", NULL));
  g_assert_null(bb_recipe_difference(&settings, &again));
  g_assert_true(again.values.gradients[2] == bb_gradient_read(path, NULL, NULL));
}

static void test_what_gives_way(void) {
  g_assert_null(settings_of("preset=golden colors=red/lime/blue").values.gradients[0]);
  g_assert_nonnull(settings_of("preset=golden max-iterations=9/8/7/6/5").values.gradients[4]);
  g_assert_cmphex(settings_of("scheme=neon background=navy").values.background_color, ==, 0x80);
  g_assert_cmphex(settings_of("blend=ink").values.background_color, ==, 0xffffff);
  g_autofree char *message = refusal_of("gradient-4=#000:#fff");
  assert_contains(message, "no such channel");
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/gradients/typed-stops", test_typed_stops);
  g_test_add_func("/gradients/files-as-people-save-them", test_files_as_people_save_them);
  g_test_add_func("/gradients/damage-is-placed", test_damage_is_placed);
  g_test_add_func("/gradients/changed-files", test_changed_files_load_or_say_why);
  g_test_add_func("/gradients/a-recipe-carries-the-colours", test_a_recipe_carries_the_colours);
  g_test_add_func("/gradients/what-gives-way", test_what_gives_way);
  return g_test_run();
}
