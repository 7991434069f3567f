#include "tone/picture.h"

#include "base/memory.h"
#include "base/pool.h"
#include "tone/backdrop.h"
#include "tone/curve.h"
#include "tone/smoother.h"
#include "tone/wiener.h"

#include <string.h>

/* Strips are as high as GIMP's tiles. Those in work at once hold about this many pixels at most. */
enum { STRIP_ROWS = 64, PIXELS_AT_ONCE = 1 << 23 };

typedef struct {
  const BbField *field;
  BbValues values;
  BbPalette palette;
  BbCurves *curves;
  BbSmoother *smoother; /* NULL if no pixel depends on its neighbours */
  BbStrip *strips;
  int strip_count, next_strip;
} Developer;

static void read_strip(const BbField *field, BbStrip *strip) {
  const gsize width = field->width;
  g_autofree float *row = g_new(float, width * field->channels);
  for (int y = 0; y < strip->rows; y++) {
    field->read_row(field, strip->first + y, row);
    for (int k = 0; k < field->channels; k++)
      for (gsize x = 0; x < width; x++)
        strip->values[k][y * width + x] = row[x * field->channels + k];
  }
}

static void tone_strip(const Developer *developer, BbStrip *strip) {
  if (developer->smoother)
    bb_smoother_read(developer->smoother, strip->first, strip->rows, strip->values);
  else
    read_strip(developer->field, strip);
  for (int k = 0; k < developer->field->channels; k++)
    bb_curves_apply(developer->curves, k, strip->values[k], (gsize)strip->width * strip->rows);
}

void bb_strip_add_layer(const BbStrip *strip, int y, int layer, BbLight *own, BbLight *composite) {
  const gsize first = (gsize)y * strip->width;
  for (gsize x = 0; x < (gsize)strip->width; x++) {
    const BbLight light =
        layer == strip->palette->channels
            ? strip->background[first + x]
            : bb_channel_light(strip->palette, layer, strip->values[layer][first + x]);
    composite[x] = bb_screen(composite[x], light);
    if (own)
      own[x] = light;
  }
}

void bb_strip_composite(const BbStrip *strip, int y, BbLight *composite) {
  memset(composite, 0, strip->width * sizeof *composite);
  for (int layer = strip->palette->channels; layer >= 0; layer--)
    bb_strip_add_layer(strip, y, layer, NULL, composite);
}

static void color_strip(const Developer *developer, BbStrip *strip) {
  const BbPalette *palette = &developer->palette;
  const gsize count = (gsize)strip->width * strip->rows;
  if (developer->values.background == BB_BACKGROUND_MANDELBROT)
    bb_backdrop_rows(&developer->values, strip->first, strip->rows, strip->background);
  else
    for (gsize i = 0; i < count; i++)
      strip->background[i] = (BbLight){{0}, palette->transparent ? 0.F : 1.F};
  g_autofree BbLight *row = g_new(BbLight, strip->width);
  for (int y = 0; strip->rgba && y < strip->rows; y++) {
    bb_strip_composite(strip, y, row);
    for (gsize x = 0; x < (gsize)strip->width; x++)
      bb_light_to_rgba(row[x], strip->rgba + 4 * ((gsize)y * strip->width + x));
  }
}

static void develop_strips(G_GNUC_UNUSED int worker, gpointer data) {
  Developer *developer = data;
  for (int i; (i = g_atomic_int_add(&developer->next_strip, 1)) < developer->strip_count;) {
    tone_strip(developer, &developer->strips[i]);
    color_strip(developer, &developer->strips[i]);
  }
}

static void strip_init(BbStrip *strip, const Developer *developer, gboolean composite) {
  const BbField *field = developer->field;
  const gsize count = (gsize)field->width * MIN(STRIP_ROWS, field->height);
  *strip = (BbStrip){.width = field->width,
                     .palette = &developer->palette,
                     .background = g_new(BbLight, count),
                     .rgba = composite ? g_new(float, 4 * count) : NULL};
  for (int k = 0; k < field->channels; k++)
    strip->values[k] = g_new(float, count);
}

static void strip_clear(BbStrip *strip) {
  for (int k = 0; k < BB_MAX_CHANNELS; k++)
    g_free(strip->values[k]);
  g_free(strip->background);
  g_free(strip->rgba);
}

static guint64 strip_bytes(const BbValues *values, int width) {
  const guint64 floats = (3 * bb_channels(values) + 11) * (guint64)width;
  return floats * MIN(STRIP_ROWS + 2 * BB_WIENER_REACH, values->size[1]) * sizeof(float);
}

static int strips_at_once(const BbValues *values, int width) {
  const guint64 fitting = bb_memory_limit() / 8 / strip_bytes(values, width);
  const int wanted = MIN(PIXELS_AT_ONCE / STRIP_ROWS / width, 2 * bb_threads(values));
  return (int)MAX(MIN(fitting, (guint64)wanted), 1);
}

guint64 bb_picture_bytes(const BbValues *values) {
  return strips_at_once(values, values->size[0]) * strip_bytes(values, values->size[0]) +
         bb_smoother_bytes(values);
}

/* A zoom's raw density is ruled by its heaviest hits, so its levels are those of the smoothed one.
 */
static void prepare(Developer *developer, BbPool *pool) {
  const BbField *field = developer->field;
  const BbValues *values = &developer->values;
  const gboolean smooths = bb_smooths(values, bb_field_cascade(field) != NULL);
  if (smooths || values->tone == BB_TONE_AUTO)
    developer->smoother = bb_smoother_new(field, values, bb_smooths_in_strips(values), pool);
  g_autoptr(BbField) smoothed =
      smooths && bb_field_cascade(field) ? bb_smoother_field(developer->smoother) : NULL;
  developer->curves = bb_curves_new(smoothed ? smoothed : field, values);
  bb_palette_init(&developer->palette, values);
}

gboolean bb_picture_develop(const BbField *field, const BbValues *values, gboolean composite,
                            BbStripFunc receive, gpointer data, GError **error) {
  const int at_once = strips_at_once(values, field->width);
  g_autofree BbStrip *strips = g_new(BbStrip, at_once);
  g_autoptr(BbPool) pool = bb_pool_new();
  Developer developer = {.field = field, .values = *values, .strips = strips};
  developer.values.size[0] = field->width;
  developer.values.size[1] = field->height;
  prepare(&developer, pool);
  for (int i = 0; i < at_once; i++)
    strip_init(&strips[i], &developer, composite);
  gboolean ok = TRUE;
  for (int y = 0; ok && y < field->height;) {
    int count = 0;
    for (; count < at_once && y < field->height; count++, y += STRIP_ROWS) {
      strips[count].first = y;
      strips[count].rows = MIN(STRIP_ROWS, field->height - y);
    }
    developer.strip_count = count;
    developer.next_strip = 0;
    bb_pool_run(pool, MIN(count, bb_threads(values)), develop_strips, &developer);
    for (int i = 0; ok && i < count; i++)
      ok = receive(&strips[i], data, error);
  }
  for (int i = 0; i < at_once; i++)
    strip_clear(&strips[i]);
  bb_curves_free(developer.curves);
  bb_smoother_free(developer.smoother);
  return ok;
}
