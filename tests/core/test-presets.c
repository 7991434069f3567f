#include "helpers.h"

#include "preset/input.h"
#include "preset/preset-file.h"
#include "preset/presets.h"
#include "settings/check.h"

#include <glib/gstdio.h>

static const char PLAIN[] = "[buddhabrot]\nsize=1920x1080\nmax-iterations=500/50\nconjugate=yes\n"
                            "span=0.5\nsamples=10000000\ncolors=#ff8000/#0080ff\n";

static gboolean load(const char *bytes, gssize size, BbSettings *settings, GError **error) {
  g_autofree char *path = scratch_path("mine.ini");
  g_unlink(path);
  g_assert_true(g_file_set_contents_full(path, bytes, size, G_FILE_SET_CONTENTS_NONE, 0600, NULL));
  bb_settings_init(settings);
  return bb_settings_set(settings, "preset", path, error);
}

static void assert_reads_as_plain(const char *bytes, gssize size) {
  BbSettings expected = settings_of("size=1920x1080 max-iterations=500/50 conjugate=yes span=0.5 "
                                    "samples=1e7 colors=#ff8000/#0080ff");
  BbSettings settings;
  g_autoptr(GError) error = NULL;
  load(bytes, size, &settings, &error);
  g_assert_no_error(error);
  g_autofree char *text = bb_settings_to_file(&settings, 0);
  g_autofree char *wanted = bb_settings_to_file(&expected, 0);
  g_assert_cmpstr(text, ==, wanted);
}

static void test_as_people_type(void) {
  assert_reads_as_plain(PLAIN, -1);
  assert_reads_as_plain("\xef\xbb\xbf# mine\r\n\r\n  Size = 1920×1080 ; wide\r\n"
                        "MAX_ITERATIONS = 500 / 50 # two\r\nconjugate = true\r\n; note\r\n"
                        "span = \"0,5\" ; 2\r\nsamples = 10M\r\ncolors = #ff0000 ; red\n"
                        "colors = #FF8000 / #0080ff # warm, cold",
                        -1);
  assert_reads_as_plain("size=1920\xd7"
                        "1080\rmax iterations='500/50'\rconjugate=on\rspan=.5\rsamples=1e7\r"
                        "--colors=\"#ff8000/#0080ff\"\r",
                        -1);
}

static void test_utf16(void) {
  static const char *const ENCODINGS[] = {"UTF-16LE", "UTF-16BE"};
  g_autofree char *marked = g_strconcat("\ufeff", PLAIN, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS(ENCODINGS); i++) {
    gsize size = 0;
    g_autofree char *bytes = g_convert(marked, -1, ENCODINGS[i], "UTF-8", NULL, &size, NULL);
    assert_reads_as_plain(bytes, (gssize)size);
  }
}

static void test_refusals(void) {
  g_autofree char *huge = g_strnfill(BB_PRESET_MAX_BYTES + 1, '#');
  const char *const cases[][2] = {
      {"span=1\n\nsamples=1,000\n", "mine.ini, line 3: samples: “1,000” is ambiguous"},
      {"# a\r\nspam=1\r\n", "line 2: There is no setting “spam”; did you mean “span”?"},
      {"span 1\n", "line 1: “span 1” is not of the form"},
      {"checkpoint=/tmp/x\n", "cannot choose where"},
      {"Output=x.png\n", "cannot choose where"},
      {"version=3\n", "newer release"},
      {"preset=mine.ini\n", "name itself"},
      {"colors=#ff0000 #00ff00\n", "colors: "},
      {"max-iterations = 5000 ; 500 ; 50\n", "separated by “/”"},
      {"exposure = 1 ; 0,5 # two\n", "separated by “/”"},
      {"colors = red ; green\n", "separated by “/”"},
      {"colors = #f00 ; #0f0\n", "separated by “/”"},
      {"", "mine.ini” is empty"},
      {huge, "limit of 64 KiB"},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    BbSettings settings;
    g_autoptr(GError) error = NULL;
    g_assert_false(load(cases[i][0], -1, &settings, &error));
    assert_contains(error->message, cases[i][1]);
  }
}

static void test_built_in(void) {
  for (const char *const *name = bb_preset_names(); *name; name++) {
    g_autofree char *words = g_strconcat("preset=", *name, NULL);
    g_autofree char *title = bb_preset_info(*name, "title");
    g_autofree char *description = bb_preset_info(*name, "description");
    settings_of(words);
    g_assert_true(*title && *description);
  }
}

/* Whatever the bytes, the answer is settings or a readable message. */
static void fuzz(const char *start, gsize size, int rounds) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(size);
  int accepted = 0;
  for (int round = 0; round < rounds; round++) {
    g_autoptr(GByteArray) bytes =
        g_byte_array_append(g_byte_array_new(), (const guint8 *)start, size);
    mutate(rand, bytes);
    BbSettings settings;
    g_autoptr(GError) error = NULL;
    gboolean ok = load((char *)bytes->data, bytes->len, &settings, &error) &&
                  bb_settings_finish(&settings, &error);
    g_assert_true(ok ? !error : g_utf8_validate(error->message, -1, NULL));
    accepted += ok;
  }
  g_assert_cmpint(accepted, >, 0);
  g_assert_cmpint(accepted, <, rounds);
}

static void test_fuzz(void) {
  static const char *const SAMPLES[] = {"preset-v1.ini", "picture-v1.png", "picture-v1.tif",
                                        "picture-v1.jpg", "picture-v1.exr"};
  fuzz(PLAIN, strlen(PLAIN), 1500);
  for (gsize i = 0; i < G_N_ELEMENTS(SAMPLES); i++) {
    g_autofree char *bytes = NULL;
    gsize size = 0;
    g_assert_true(g_file_get_contents(g_test_get_filename(G_TEST_DIST, "samples", SAMPLES[i], NULL),
                                      &bytes, &size, NULL));
    fuzz(bytes, size, 400);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/presets/as-people-type", test_as_people_type);
  g_test_add_func("/presets/utf-16", test_utf16);
  g_test_add_func("/presets/refusals", test_refusals);
  g_test_add_func("/presets/built-in", test_built_in);
  g_test_add_func("/presets/fuzz", test_fuzz);
  return g_test_run();
}
