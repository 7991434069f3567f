/* What colours and grades the whole picture. */
#include "helpers.h"

#include "image/picture.h"
#include "settings/schemes.h"

enum { SIDE = 64, PIXELS = SIDE * SIDE };

/* Two ramps from left to right, the second a quarter as high, and dark in the lower half. */
static void read_ramps(G_GNUC_UNUSED const BbField *field, int y, float *row) {
  for (gsize x = 0; x < SIDE; x++) {
    row[2 * x] = y < SIDE / 2 ? (float)x : 0;
    row[2 * x + 1] = row[2 * x] / 4;
  }
}

static const BbField RAMPS = {SIDE, SIDE, 2, 1, read_ramps};

/* It also holds each strip's layers against its composite. */
static gboolean keep(const BbStrip *strip, gpointer data, G_GNUC_UNUSED GError **error) {
  memcpy((BbRgba *)data + (gsize)strip->first * SIDE, strip->rgba,
         sizeof(BbRgba) * strip->rows * SIDE);
  BbLight rows[BB_LAYERS + 1][SIDE];
  BbLight *layers[BB_LAYERS];
  int order[BB_LAYERS];
  const int count = bb_picture_layers(strip->settings, order);
  for (int i = 0; i < BB_LAYERS; i++)
    layers[i] = rows[i];
  bb_strip_layers(strip, 0, layers);
  bb_strip_composite(strip, 0, rows[BB_LAYERS]);
  for (int x = 0; x < SIDE; x++) {
    BbLight sum = {0};
    for (int n = 0; n < count; n++)
      sum = bb_screen(sum, layers[order[n]][x]);
    for (int i = 0; i < 3; i++)
      g_assert_cmpfloat_with_epsilon(sum.rgb[i], rows[BB_LAYERS][x].rgb[i], 1e-5);
  }
  return TRUE;
}

static BbRgba pixel_of(const char *words, int x, int y) {
  g_autofree char *all =
      g_strconcat("max-iterations=9/8 colors=red/lime tone=linear ", words, NULL);
  const BbSettings settings = settings_of(all);
  g_autofree BbRgba *pixels = g_new0(BbRgba, PIXELS);
  bb_picture_develop(&RAMPS, &settings.values, (BbDevelopment){.composite = TRUE}, keep, pixels,
                     NULL);
  return pixels[y * SIDE + x];
}

static guint32 rgb_of(const char *words, int x, int y) {
  return bb_rgba_to_rgb(pixel_of(words, x, y));
}

static void test_colours(void) {
  g_assert_cmphex(rgb_of("", 63, 0), ==, 0xffff00);
  g_assert_cmphex(rgb_of("balance=joint", 63, 0), ==, 0xff4000);
  g_assert_cmphex(rgb_of("background=#06102e", 0, 0), ==, 0x06102e);
  g_assert_cmphex(rgb_of("gradient-1=#000:#00f:#fff:#fff exposure=1/0", 21, 0), ==, 0x0000ff);
  g_assert_cmphex(rgb_of("blend=ink background=#f8f0e0 exposure=1/0", 63, 0), ==, 0xf80000);
  g_assert_cmphex(rgb_of("blend=ink background=#f8f0e0", 0, 0), ==, 0xf8f0e0);
}

static void test_grade(void) {
  g_assert_cmphex(rgb_of("highlights=1", 63, 0), ==, 0xffffff);
  g_assert_cmphex(rgb_of("highlights=1", 21, 0), ==, 0x555500);
  g_assert_cmphex(rgb_of("saturation=0 exposure=0/1", 63, 0), ==, 0xb6b6b6);
  g_assert_cmpfloat(pixel_of("contrast=2", 42, 0).v[0], >, 0.75);
  const float halo = pixel_of("contrast=2", 2, 0).v[0] / pixel_of("", 2, 0).v[0];
  g_assert_cmpfloat_with_epsilon(halo, 0.52, 0.02);
}

static void test_glow(void) {
  g_assert_cmphex(rgb_of("", 60, 34), ==, 0);
  const BbRgba near = pixel_of("glow=1 glow-radius=5%", 60, 34);
  g_assert_cmpfloat(near.v[0], >, 0.3);
  g_assert_cmpfloat(near.v[2], ==, 0);
  g_assert_cmphex(rgb_of("glow=1 glow-radius=5%", 60, 63), ==, 0);
}

static void test_schemes_differ_and_sample_nothing(void) {
  g_autoptr(GHashTable) seen = g_hash_table_new(g_int_hash, g_int_equal);
  guint32 colors[BB_SCHEMES];
  const BbSettings plain = settings_of("");
  for (int i = 1; i < BB_SCHEMES; i++) {
    g_autofree char *word = g_strconcat("highlights=0.5 scheme=", bb_scheme_choices[i].word, NULL);
    const BbSettings settings = settings_of(word);
    g_assert_null(bb_settings_difference(&plain, &settings, BB_RESAMPLES | BB_LIMIT));
    colors[i] = rgb_of(word, 30, 0);
    g_hash_table_add(seen, &colors[i]);
  }
  g_assert_cmpint(g_hash_table_size(seen), >=, MAX(12, BB_SCHEMES - 1));
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/looks/colours", test_colours);
  g_test_add_func("/looks/grade", test_grade);
  g_test_add_func("/looks/glow", test_glow);
  g_test_add_func("/looks/schemes", test_schemes_differ_and_sample_nothing);
  return g_test_run();
}
