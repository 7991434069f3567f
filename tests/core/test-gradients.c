#include "helpers.h"

#include "color/gradient-file.h"
#include "preset/input.h"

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
  const BbGradient *gradient = bb_gradient_read(clean, NULL);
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
  g_assert_true(bb_gradient_read(windows, NULL) == gradient);
  g_assert_true(bb_gradient_read(notepad, NULL) == gradient);
  g_autofree char *map = file_of("old.map", "0 0 0 black\r\n255 136 0\r\n255 255 255\r\n\x1a", -1);
  g_assert_true(bb_gradient_read(map, NULL) == bb_gradient_parse("#000:#f80:#fff"));
}

static void test_other_programs_files(void) {
  static const char *const CASES[][3] = {
      {"a.gpl",
       "GIMP Palette\nName: A\nColumns: 5\n#Colors: 3\n#added by me\n  0   0   0\t12 Soot\n96 16 "
       "8\n255 255 255\tWhite\n",
       "#000000:#601008:#ffffff"},
      {"b.txt", "GIMP Palette\r\nChannels: RGBA\r\n0 0 0 0 Clear\r\n255 0 0 255 Red",
       "#00000000:#ff0000"},
      {"c.HEX", "000000\r\n#601008\r\n\r\nFFFFFF\r\n", "#000000:#601008:#ffffff"},
      {"d.map", "0 0 0 1996 by me\n256 127 0\n\nA warm ramp.\nFree to use.\n", "#000000:#ff7f00"},
      {"e.svg",
       "<?xml version='1.0'?><!DOCTYPE svg><svg:svg><svg:linearGradient id='E'><svg:stop "
       "offset='0%'/>"
       "<svg:stop offset='30%' stop-color='red' style='stop-color: #ff8800;stop-opacity:0.5'/>"
       "<svg:stop offset='.2' stop-color='rgb(100%, 50%,  0)'/><svg:stop offset='2' "
       "stop-color='white'/>"
       "</svg:linearGradient><linearGradient href='#E'/></svg:svg>",
       "#000000@0:#ff880080@0.3:#ff8000@0.3:#ffffff@1"}};
  for (gsize i = 0; i < G_N_ELEMENTS(CASES); i++) {
    g_autofree char *path = file_of(CASES[i][0], CASES[i][1], -1);
    g_autofree char *words = g_strdup_printf("'gradient=%s'", path);
    g_assert_cmpstr(bb_gradient_text(settings_of(words).values.gradients[0]), ==, CASES[i][2]);
  }
}

static void test_long_files(void) {
  g_autoptr(GString) map = g_string_new(NULL);
  g_autoptr(GString) svg = g_string_new("<svg><linearGradient>");
  for (int i = 0; i < 256; i++)
    g_string_append_printf(map, "%d %d 0\n", i + 1, i / 2);
  for (int i = 0; i < 512; i++)
    g_string_append_printf(svg, "<stop offset='%d%%' stop-color='rgb(%d,%d,0)'/>",
                           (i * 100 + 255) / 511, i / 2, i / 4);
  g_autofree char *map_path = file_of("long.map", g_string_append(map, "1996, by me\n")->str, -1);
  g_autofree char *svg_path =
      file_of("long.svg", g_string_append(svg, "</linearGradient></svg>")->str, -1);
  g_assert_cmphex(rgb_at(bb_gradient_read(map_path, NULL), 1), ==, 0xff7f00);
  g_assert_cmpfloat_with_epsilon(bb_gradient_at(bb_gradient_read(svg_path, NULL), 0.6F).v[0], 0.6,
                                 0.01);
}

static void test_pasted_colours(void) {
  static const char *const PASTED[] = {"#000000, #601008, #ffffff",
                                       "#000000 #601008  #ffffff",
                                       "000000-601008-ffffff",
                                       "000000\n601008\nFFFFFF\n",
                                       "[\"#000\",\"#601008\",\"#fff\",]",
                                       "rgb(0, 0, 0) rgb(96 16 8) #fff",
                                       "black, #601008, white"};
  for (gsize i = 0; i < G_N_ELEMENTS(PASTED); i++) {
    BbSettings settings = settings_of("");
    g_assert_true(bb_settings_set(&settings, "gradient", PASTED[i], NULL));
    g_assert_cmpstr(bb_gradient_text(settings.values.gradients[0]), ==, "#000000:#601008:#ffffff");
  }
  BbSettings settings = settings_of("");
  g_assert_true(
      bb_settings_parse_file(&settings, "gradient = #000 #f00 #ffffff80 # warm", "file", NULL));
  g_assert_cmpstr(bb_gradient_text(settings.values.gradients[0]), ==, "#000000:#ff0000:#ffffff80");
  g_assert_null(bb_gradient_parse("Blue Green"));
  g_assert_null(bb_gradient_parse("#000,,#fff"));
}

static void test_damage_is_placed(void) {
  static const char *const CASES[][3] = {
      {"a.ggr", "GIMP Brush\n", "a.ggr, line 1"},
      {"e.map", "0 0 0\n9 9 9\nnote\n1 1 1\n", "e.map, line 3"},
      {"f.map", "0 0 0\n9 9 9\n1 1", "f.map, line 3"},
      {"g.map", "0 0 0 0 25 96 16 8\n25 96 16 8 50 9 9 9\n", "more than three numbers"},
      {"h.cpt", "0 0 0 0 25 96 16 8\n25 96 16 8 50 9 9 9\n", "(.ggr) or palette (.gpl), an SVG"},
      {"i.csv", "0,0,0\n1,1,1\n", "(.map), or a list of colours (.hex)"},
      {"j.gpl", "GIMP Palette\n1 2 3\n", "ends too early"},
      {"k.gpl", "GIMP Palette\n1 2 3\n0.5 0.5 0.5\n", "k.gpl, line 3"},
      {"l.hex", "000000\nff880\n", "l.hex, line 2"},
      {"m.svg", "<svg>\n<linearGradient><stop class='a'/>", "line 2: A stop’s stop-color"},
      {"n.svg", "<svg><rect/></svg>", "no gradient"},
      {"o.svg", "<svg><linearGradient><stop/><stop/></linearGradient>", "o.svg, line 1"},
      {"p.svg",
       "<svg><linearGradient><stop/><stop/></linearGradient>"
       "<radialGradient><stop/><stop stop-color='red'/></radialGradient></svg>",
       "has 2 gradients"},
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
    const BbGradient *gradient = bb_gradient_read(path, &error);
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
  g_assert_true(again.values.gradients[2] == bb_gradient_read(path, NULL));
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
  g_test_add_func("/gradients/other-programs-files", test_other_programs_files);
  g_test_add_func("/gradients/long-files", test_long_files);
  g_test_add_func("/gradients/pasted-colours", test_pasted_colours);
  g_test_add_func("/gradients/damage-is-placed", test_damage_is_placed);
  g_test_add_func("/gradients/changed-files", test_changed_files_load_or_say_why);
  g_test_add_func("/gradients/a-recipe-carries-the-colours", test_a_recipe_carries_the_colours);
  g_test_add_func("/gradients/what-gives-way", test_what_gives_way);
  return g_test_run();
}
