#include "source/weights.h"

#include "base/threads.h"

#include <math.h>

enum { MOST_PATCHES = 8192 };

static gpointer tabulate_light(G_GNUC_UNUSED gpointer unused) {
  float *light = g_new(float, G_MAXUINT16 + 1);
  for (int code = 0; code <= G_MAXUINT16; code++) {
    const double value = (double)code / G_MAXUINT16;
    light[code] = (float)(value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4));
  }
  return light;
}

static const float *linear_light(void) {
  static GOnce once = G_ONCE_INIT;
  return g_once(&once, tabulate_light, NULL);
}

static int greatest(BbPixel pixel) {
  return MAX(pixel.v[0], MAX(pixel.v[1], pixel.v[2]));
}

static int least(BbPixel pixel) {
  return MIN(pixel.v[0], MIN(pixel.v[1], pixel.v[2]));
}

/* Gives the greatest of the three. */
static float weigh(const float *light, BbPixel pixel, gboolean dark, gboolean colored,
                   float rgb[3]) {
  const int shift = dark ? G_MAXUINT16 - greatest(pixel) - least(pixel) : 0;
  for (int i = 0; i < 3; i++)
    rgb[i] = light[pixel.v[i] + shift] * (float)pixel.v[3] / G_MAXUINT16;
  if (!colored)
    rgb[0] = rgb[1] = rgb[2] = 0.2126F * rgb[0] + 0.7152F * rgb[1] + 0.0722F * rgb[2];
  return MAX(rgb[0], MAX(rgb[1], rgb[2]));
}

/* Writes each tile's sum too. */
static void weigh_tiles(BbWeights *weights, gboolean dark, gboolean colored, float *sums) {
  const BbPixels *pixels = weights->pixels;
  const float *light = linear_light();
  const gsize count = (gsize)pixels->tiles * BB_TILE_PIXELS;
  float rgb[3];
  for (gsize i = 0; i < count; i++)
    weights->peak = fmax(weights->peak, weigh(light, pixels->data[i], dark, colored, rgb));
  const float scale = weights->peak > 0 ? (float)(BB_FULL_WEIGHT / weights->peak) : 0;
  for (gsize i = 0; i < count; i++) {
    weigh(light, pixels->data[i], dark, colored, rgb);
    for (int k = 0; k < 3; k++)
      weights->data[i].v[k] = (guint16)lrintf(MIN(rgb[k] * scale, BB_FULL_WEIGHT));
    sums[i / BB_TILE_PIXELS] += (float)greatest(weights->data[i]);
  }
}

/* Of a square within one tile, or of whole tiles. */
static double sum_of_square(const BbWeights *weights, const float *sums, int left, int top,
                            int side) {
  const BbPixels *pixels = weights->pixels;
  const int step = side < BB_TILE ? 1 : BB_TILE;
  double sum = 0;
  for (int y = top; y < MIN(top + side, pixels->height); y += step)
    for (int x = left; x < MIN(left + side, pixels->width); x += step) {
      const gsize index = bb_pixel_index(pixels, x, y);
      sum += step > 1 ? sums[index / BB_TILE_PIXELS] : (float)greatest(weights->data[index]);
    }
  return sum;
}

/* Quarters the patches for as long as they stay few. */
static void find_patches(BbWeights *weights, const float *sums) {
  weights->patches = g_array_new(FALSE, TRUE, sizeof(BbPatch));
  g_array_set_size(weights->patches, 1);
  for (weights->patch_side = BB_LONGEST_SOURCE_SIDE; weights->patch_side > 1;
       weights->patch_side /= 2) {
    const int side = weights->patch_side / 2;
    g_autoptr(GArray) finer = g_array_new(FALSE, FALSE, sizeof(BbPatch));
    for (guint i = 0; i < 4 * weights->patches->len; i++) {
      BbPatch patch = g_array_index(weights->patches, BbPatch, i / 4);
      patch.x += i & 1 ? side : 0;
      patch.y += i & 2 ? side : 0;
      patch.mean = (float)(sum_of_square(weights, sums, patch.x, patch.y, side) / side / side /
                           BB_FULL_WEIGHT);
      if (patch.mean > 0)
        g_array_append_val(finer, patch);
    }
    if (finer->len > MOST_PATCHES)
      return;
    g_array_unref(weights->patches);
    weights->patches = g_steal_pointer(&finer);
  }
}

static void find_box(BbWeights *weights) {
  int *box = weights->box;
  box[0] = weights->pixels->width;
  box[2] = weights->pixels->height;
  for (guint i = 0; i < weights->patches->len; i++) {
    const BbPatch *patch = &g_array_index(weights->patches, BbPatch, i);
    box[0] = MIN(box[0], patch->x);
    box[1] = MAX(box[1], MIN(patch->x + weights->patch_side, weights->pixels->width));
    box[2] = MIN(box[2], patch->y);
    box[3] = MAX(box[3], MIN(patch->y + weights->patch_side, weights->pixels->height));
  }
}

static BbWeights *weights_new(const BbPixels *pixels, gboolean dark, gboolean colored) {
  BbWeights *weights = g_new(BbWeights, 1);
  *weights = (BbWeights){pixels, g_new0(BbPixel, (gsize)pixels->tiles * BB_TILE_PIXELS)};
  g_autofree float *sums = g_new0(float, pixels->tiles);
  weigh_tiles(weights, dark, colored, sums);
  find_patches(weights, sums);
  find_box(weights);
  return weights;
}

const BbWeights *bb_weights_of(const BbPixels *pixels, gboolean dark, gboolean colored) {
  static GMutex mutex;
  static GHashTable *known[2][2]; /* by their pixels */
  bb_lock(&mutex);
  GHashTable **table = &known[dark != 0][colored != 0];
  *table = *table ? *table : g_hash_table_new(NULL, NULL);
  BbWeights *weights = g_hash_table_lookup(*table, pixels);
  if (!weights)
    g_hash_table_insert(*table, (gpointer)pixels, weights = weights_new(pixels, dark, colored));
  bb_unlock(&mutex);
  return weights;
}

/* Sums over the picture. */
typedef struct {
  double cover, weight, hue;
} Totals;

static Totals totals_of(const BbPixels *pixels, gboolean dark) {
  const float *light = linear_light();
  g_autofree guint32 *uses = g_new0(guint32, pixels->tiles);
  for (int place = 0; place < pixels->columns * pixels->rows; place++)
    uses[pixels->places[place]]++;
  Totals totals = {0};
  for (gsize i = 0; i < (gsize)pixels->tiles * BB_TILE_PIXELS; i++) {
    const gsize tile = i / BB_TILE_PIXELS;
    const double times = uses[tile];
    float rgb[3];
    const float most = weigh(light, pixels->data[i], dark, TRUE, rgb);
    totals.cover += times * pixels->data[i].v[3] / G_MAXUINT16;
    totals.weight += times * most;
    totals.hue += times * (most - MIN(rgb[0], MIN(rgb[1], rgb[2])));
  }
  return totals;
}

gboolean bb_is_dark_paint(const BbPixels *pixels) {
  const Totals light = totals_of(pixels, FALSE);
  const Totals dark = totals_of(pixels, TRUE);
  const gboolean on_paper = light.cover > 0.9 * pixels->width * pixels->height;
  return on_paper ? light.weight > 1.5 * dark.weight && dark.weight > 0
                  : light.weight < 0.15 * dark.weight;
}

gboolean bb_has_hues(const BbPixels *pixels, gboolean dark) {
  const Totals totals = totals_of(pixels, dark);
  return totals.hue > 0.15 * totals.weight;
}
