#include "helpers.h"

#include "preset/input.h"
#include "preset/preset-file.h"
#include "preset/presets.h"
#include "settings/check.h"
#include "settings/film.h"
#include "settings/value-text.h"

static void assert_value(const char *words, const char *key, const char *expected) {
  BbSettings settings = settings_of(words);
  g_autofree char *value = bb_settings_get(&settings, bb_setting_find(key, NULL));
  g_assert_cmpstr(value, ==, expected);
}

static const char *const SPELLINGS[][3] = {
    {"samples=5e7", "samples", "50000000"},
    {"samples=50M", "samples", "50000000"},
    {"samples=1,5m", "samples", "1500000"},
    {"samples=1,000,000", "samples", "1000000"},
    {"samples=1.000.000", "samples", "1000000"},
    {"samples=5000000000", "samples", "5000000000"},
    {"SPAN=0,125", "span", "0.125"},
    {"span=1.250", "span", "1.25"},
    {"center_x=−0,5", "center-x", "-0.5"},
    {"size=1920×1080", "size", "1920x1080"},
    {"'size=640 X 480'", "size", "640x480"},
    {"'max-iterations= 50k / 20'", "max-iterations", "50000/20"},
    {"conjugate=ON", "conjugate", "yes"},
    {"mirror=False", "mirror", "no"},
    {"start=Random_Real", "start", "random-real"},
    {"colors=#F80/00ff00/#0000FF", "colors", "#ff8800/#00ff00/#0000ff"},
    {"plane=CR/zr", "plane", "cr/zr"},
    {"span=1 span=2", "span", "2"},
    {"frames=9 span=3..0,5", "span", "3..0.5"},
    {"samples=5_000_000", "samples", "5000000"},
    {"samples=10^9", "samples", "1000000000"},
    {"samples=2.5×10^6", "samples", "2500000"},
    {"span=10^-3", "span", "0.001"},
    {"max-iterations=5,000,000", "max-iterations", "5000000"},
    {"max-iterations=1,234,567/5_000/5e2/10^2", "max-iterations", "1234567/5000/500/100"},
    {"seconds=90s", "seconds", "90"},
    {"seconds=5min", "seconds", "300"},
    {"seconds=2h", "seconds", "7200"},
    {"'seconds=1 h 30 min'", "seconds", "5400"},
    {"seconds=1e3ms", "seconds", "1"},
    {"checkpoint-seconds=1,5min", "checkpoint-seconds", "90"},
    {"noise=2%", "noise", "0.02"},
    {"'black-point=7 %/0/10%'", "black-point", "0.07/0/0.1"},
    {"frames=2 rotation=-90°..45deg", "rotation", "-90..45"},
    {"size=1080p", "size", "1920x1080"},
    {"size=4k", "size", "3840x2160"},
    {"'colors=Gold/#fc0/rgb(0, 128, 255)'", "colors", "#ffd700/#ffcc00/#0080ff"},
    {"exposure=1,5.0/0,125.0/2.0", "exposure", "1.5/0.125/2"},
    {"coefficients=1/2/-1/3", "coefficients", "1/2/-1/3"},
    {"center=-1.15+0.2i", "center-x", "-1.15"},
    {"'center=1e-3 − 2e-3 i'", "center-y", "-0.002"},
    {"center=-i", "center", "0-1i"},
    {"center-y=1 center=0.25", "center", "0.25+0i"},
    {"center=-0.75,0.1", "center", "-0.75+0.1i"},
    {"'center=(-0.75, 0.1)'", "center", "-0.75+0.1i"},
    {"'center=-0,75; 0,1'", "center", "-0.75+0.1i"},
    {"center=-0,75+0,1i", "center", "-0.75+0.1i"},
    {"a=(0,1)", "a", "0+1i"},
    {"'a=0, 1'", "a", "0+1i"},
    {"a=0,-1", "a", "0-1i"},
    {"a=-1,0", "a", "-1+0i"},
    {"a=(1+2i)", "a", "1+2i"},
    {"frames=2 center=(0,1)..0.5,2", "center-y", "1..2"},
    {"exposure=1,5", "exposure", "1.5"},
    {"samples=2^32", "samples", "4294967296"},
    {"samples=3*2**10", "samples", "3072"},
    {"span=2^-3", "span", "0.125"},
    {"fps=30000/1001", "fps", "29.97002997002997"},
    {"size=A4", "size", "2480x3508"},
    {"size=A4", "dpi", "300"},
    {"'size=a3 Landscape'", "size", "4961x3508"},
    {"size=210x297mm dpi=150", "size", "1240x1754"},
    {"dpi=100 'size=8.5 × 11 in'", "size", "850x1100"},
    {"dpi=254 size=2,5cmx30mm", "size", "250x300"},
    {"size=A4 dpi=600 dpi=72", "size", "595x842"},
    {"size=A4 size=2480x3508 dpi=72", "size", "2480x3508"},
    {"size=A4 size=80x60", "dpi", "none"},
    {"dpi=96 size=A4 size=80x60", "dpi", "96"},
    {"zoom=20", "span", "0.145"},
    {"zoom=7", "zoom", "7"},
    {"zoom=50", "span", "0.058"},
    {"frames=2 zoom=1..2 center=0..1+2i", "span", "2.9..1.45"},
    {"frames=2 zoom=1..2 center=0..1+2i", "center-y", "0..2"},
    {"frames=2 span=1..2 zoom=2", "span", "1.45"},
    {"span=1 # a note", "span", "1"},
    {"# skip=3\nspan=1\n  # span=2\n", "span", "1"},
    {"'checkpoint=a #b=c'", "checkpoint", "a #b=c"},
};

static void test_spellings(void) {
  for (gsize i = 0; i < G_N_ELEMENTS(SPELLINGS); i++)
    assert_value(SPELLINGS[i][0], SPELLINGS[i][1], SPELLINGS[i][2]);
}

static const char *const REFUSALS[][2] = {
    {"max-iteratoins=5", "did you mean “max-iterations”"},
    {"colours=#fff", "did you mean “colors”"},
    {"preset=nebulabort", "did you mean “nebulabrot”"},
    {"span=nan", "span: “nan” is not allowed"},
    {"span=inf", "span: “inf”"},
    {"span=1e999", "span: “1e999”"},
    {"span=0", "above 0"},
    {"span=0x10", "span: “0x10”"},
    {"span=1e-14", "Double precision"},
    {"size=0x10", "size: “0x10”"},
    {"size=-5x10", "from 1 to"},
    {"size=100", "width x height"},
    {"samples=0", "samples: “0”"},
    {"samples=1.5", "whole number"},
    {"samples=1,000", "ambiguous"},
    {"max-iterations=2.000", "ambiguous"},
    {"max-iterations=50,100,200", "separated by “/”"},
    {"max-iterations=100000001", "to 100000000"},
    {"max-iterations=1/2/3/4/5/6/7/8/9", "1 to 8"},
    {"seconds=10m", "seconds: “10m”"},
    {"seed=-1", "seed: “-1”"},
    {"min-iterations=30", "channel 3"},
    {"exposure=1/2", "has 2 entries"},
    {"plane=zr/zr", "two different"},
    {"region=1/-1/0/1", "low to high"},
    {"region=1/2/3", "4 numbers"},
    {"tone=%s%n", "“%s%n”"},
    {"shard=5/4", "shard: “5/4”"},
    {"shard=1/4 seconds=2", "number of samples"},
    {"span=1..2", "needs frames"},
    {"frames=3 coefficients=0/1..1", "as many numbers"},
    {"frames=3 span=1..1e-15", "Double precision"},
    {"frames=3 checkpoint=a", "no checkpoint"},
    {"seconds=none", "at least one"},
    {"span", "key=value"},
    {"span='1", "quote"},
    {"size=20x20 colors=#ff0000 #00ff00 size=30x30", "“#00ff00” is not of the form"},
    {"colors=#ff0000 #0f0/#00f", "“/”"},
    {"size=20x20 # note size=30x30", "line of its own"},
    {"exposure=1,125.0", "ambiguous"},
    {"seconds=5%", "seconds: “5%”"},
    {"seconds=1h30", "seconds: “1h30”"},
    {"span=2h", "span: “2h”"},
    {"colors=rgb(0,0,256)", "colors: "},
    {"center=1+2", "center: “1+2”"},
    {"center=0,1", "Write 0.1 for one, or (0, 1) for two"},
    {"a=1,250", "one number or two"},
    {"b=1,2,3", "complex number"},
    {"coefficients=0,1", "Write 0.1 for one, or 0/1 for two"},
    {"max-iterations=90/9 exposure=1,5", "one number or two"},
    {"samples=2^-1", "whole number"},
    {"samples=9^999", "samples: “9^999”"},
    {"fps=30/0", "fps: “30/0”"},
    {"fps=1000/2", "to 240"},
    {"contrast=1/2", "contrast: “1/2”"},
    {"size=A9", "such as A4"},
    {"size=0x10in", "size: “0x10in”"},
    {"size=A0 dpi=60000", "dpi: at 60000"},
    {"dpi=0", "dpi: “0”"},
    {"center=1+2e7i", "complex number"},
    {"zoom=0", "zoom: “0”"},
    {"zoom=1..2", "needs frames"},
};

static void test_refusals(void) {
  for (gsize i = 0; i < G_N_ELEMENTS(REFUSALS); i++) {
    g_autofree char *message = refusal_of(REFUSALS[i][0]);
    assert_contains(message, REFUSALS[i][1]);
  }
}

static void test_an_error_changes_nothing(void) {
  BbSettings settings = settings_of("span=2");
  g_assert_false(bb_settings_parse(&settings, "span=5 tone=wrong", NULL));
  g_assert_cmpfloat(settings.values.span, ==, 2);
}

static void test_limits(void) {
  assert_value("samples=5", "seconds", "none");
  assert_value("samples=5 seconds=3", "samples", "5");
  assert_value("preset=low", "seconds", "none");
  assert_value("preset=low noise=0.1", "samples", "none");
  assert_value("seconds=3 preset=low", "samples", "none");
  assert_value("seconds=3 preset=low", "seconds", "3");
  assert_value("samples=5 preset=low", "samples", "1000000");
  assert_value("preset=low preset=million", "samples", "none");
}

static void test_preset_lists_give_way(void) {
  assert_value("preset=pseudocolor max-iterations=100", "exposure", "1");
  assert_value("preset=bands max-iterations=10/20/30", "min-iterations", "0");
  assert_value("preset=golden preset=buddhabrot", "exposure", "1");
  for (const char *const *first = bb_preset_names(); *first; first++)
    for (const char *const *second = bb_preset_names(); *second; second++) {
      g_autofree char *words = g_strdup_printf("preset=%s frames=1", *first);
      BbSettings settings = settings_of(words);
      bb_settings_inherit(&settings);
      g_assert_true(bb_settings_set(&settings, "preset", *second, NULL));
      g_autoptr(GError) error = NULL;
      bb_settings_finish(&settings, &error);
      g_assert_no_error(error);
    }
  assert_value("preset=turn frames=1", "turn-ci-zr", "0");
}

static void test_film(void) {
  BbSettings film = settings_of("frames=5 span=16..1 center-x=0..15 rotation=0..180 skip=1..16");
  BbSettings frame;
  for (int i = 0; i < 5; i++) {
    bb_film_frame(&film, i, &frame);
    g_assert_cmpfloat_with_epsilon(frame.values.span, 16 >> i, 1e-12);
    g_assert_cmpfloat_with_epsilon(frame.values.center_x, 16 - (16 >> i), 1e-12);
    g_assert_cmpfloat(frame.values.rotation, ==, 45 * i);
    g_assert_cmpfloat(frame.values.skip, ==, 1 << i);
  }
}

static void randomize(GRand *rand, const BbSetting *setting, BbValues *values) {
  int *ints = G_STRUCT_MEMBER_P(values, setting->offset);
  int choices = setting->type == BB_TYPE_SWITCH ? 2 : 0;
  while (setting->choices && setting->choices[choices].word)
    choices++;
  if (choices)
    ints[0] = g_rand_int_range(rand, 0, choices);
  if (setting->type == BB_TYPE_PLANE)
    ints[1] = (ints[0] + g_rand_int_range(rand, 1, BB_AXES)) % BB_AXES;
  if (setting->type == BB_TYPE_SIZE || setting->type == BB_TYPE_SHARD)
    ints[1] = ints[0] + g_rand_int_range(rand, 0, 5000);
  if (setting->type > BB_TYPE_COLORS)
    return;
  BbList list = {setting->entries ? setting->entries : g_rand_int_range(rand, 1, 9), {0}};
  const gboolean colors = setting->type == BB_TYPE_COLORS;
  for (int i = 0; i < list.n; i++) {
    double number = g_rand_double_range(rand, setting->min, colors ? 0xffffff : setting->max);
    number = fmax(number * pow(10, -g_rand_int_range(rand, 0, 9)), setting->min);
    list.v[i] = colors || (setting->flags & BB_WHOLE) ? ceil(number) : number;
  }
  bb_setting_set_numbers(setting, values, &list);
}

static void test_round_trip(void) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(1);
  for (int round = 0; round < 150; round++) {
    BbSettings settings;
    BbSettings from_file;
    BbSettings from_words;
    bb_settings_init(&settings);
    from_file = from_words = settings;
    for (int i = 0; i < bb_table_size; i++)
      if (g_rand_boolean(rand))
        randomize(rand, &bb_table[i], &settings.values);
    g_autofree char *file = bb_settings_to_file(&settings, 0);
    g_auto(GStrv) list = bb_settings_to_words(&settings);
    g_autofree char *words = g_strjoinv(" ", list);
    g_autoptr(GError) error = NULL;
    bb_settings_parse_file(&from_file, file, "file", &error);
    g_assert_no_error(error);
    bb_settings_parse(&from_words, words, &error);
    g_assert_no_error(error);
    g_autofree char *again = bb_settings_to_file(&from_words, 0);
    g_assert_cmpstr(again, ==, file);
    for (int i = 0; i < bb_table_size; i++) {
      if (bb_table[i].type > BB_TYPE_COLORS)
        continue;
      BbList before = bb_setting_get_numbers(&bb_table[i], &settings.values);
      BbList after = bb_setting_get_numbers(&bb_table[i], &from_file.values);
      g_assert_cmpmem(before.v, before.n * sizeof(double), after.v, after.n * sizeof(double));
    }
  }
}

static void test_an_error_carries_its_key(void) {
  BbSettings settings;
  bb_settings_init(&settings);
  g_autoptr(GError) error = NULL;
  g_assert_false(bb_settings_parse_file(&settings, "background = #06102x", "span", &error));
  assert_contains(error->message, "#06102x");
  g_autoptr(GError) copy = g_error_copy(error);
  g_assert_cmpstr(bb_setting_at_fault(copy)->key, ==, "background");
}

static void test_text_values(void) {
  static const char *const TEXTS[] = {"",           "2×x − y",  "#000:#f80", "a ; b # c // d",
                                      "\"quoted\"", " spaced ", "it's",      "0..1"};
  struct {
    BbValues values;
    char text[BB_MAX_TEXT];
  } holder = {0};
  const BbSetting row = {"text", BB_TYPE_TEXT, .offset = sizeof holder.values};
  for (gsize i = 0; i < G_N_ELEMENTS(TEXTS); i++) {
    g_strlcpy(holder.text, TEXTS[i], sizeof holder.text);
    g_autoptr(GString) line = g_string_new("title = ");
    bb_value_append(line, &row, &holder.values);
    g_string_append(line, " ; a comment");
    g_autoptr(GArray) lines = bb_preset_split(line->str, "file", NULL);
    g_strlcpy(holder.text, "?", sizeof holder.text);
    g_assert_true(
        bb_value_parse(&row, g_array_index(lines, BbPresetLine, 0).value, &holder.values, NULL));
    g_assert_cmpstr(holder.text, ==, TEXTS[i]);
  }
  g_autofree char *too_long = g_strnfill(BB_MAX_TEXT, 'x');
  g_assert_false(bb_value_parse(&row, too_long, &holder.values, NULL));
  g_assert_false(bb_value_parse(&row, "two\nlines", &holder.values, NULL));
  g_assert_false(bb_value_parse(&row, "\xff", &holder.values, NULL));
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/settings/spellings", test_spellings);
  g_test_add_func("/settings/refusals", test_refusals);
  g_test_add_func("/settings/an-error-changes-nothing", test_an_error_changes_nothing);
  g_test_add_func("/settings/limits", test_limits);
  g_test_add_func("/settings/preset-lists-give-way", test_preset_lists_give_way);
  g_test_add_func("/settings/film", test_film);
  g_test_add_func("/settings/round-trip", test_round_trip);
  g_test_add_func("/settings/an-error-carries-its-key", test_an_error_carries_its_key);
  g_test_add_func("/settings/text-values", test_text_values);
  return g_test_run();
}
