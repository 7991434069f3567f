#include "tone/picture.h"

#include "base/memory.h"
#include "base/pool.h"
#include "tone/backdrop.h"
#include "tone/curve.h"
#include "tone/grain.h"
#include "tone/smooth.h"

#include <string.h>

/* Strips are as high as GIMP's tiles. Those in work at once hold about this many pixels at most. */
enum { STRIP_ROWS = 64, PIXELS_AT_ONCE = 1 << 23 };

typedef struct {
  const BbField *field;
  BbValues values;
  BbPalette palette;
  BbCurves *curves;
  double grain[BB_MAX_CHANNELS];
  gboolean cleans; /* whether a pixel depends on its neighbours */
  BbStrip *strips;
  int strip_count, next_strip;
} Developer;

static void read_planes(const BbField *field, int top, int bottom, float *planes) {
  const gsize width = field->width;
  const gsize size = width * (bottom - top);
  g_autofree float *row = g_new(float, width * field->channels);
  for (int y = top; y < bottom; y++) {
    field->read_row(field, y, row);
    for (int k = 0; k < field->channels; k++)
      for (gsize x = 0; x < width; x++)
        planes[k * size + (y - top) * width + x] = row[x * field->channels + k];
  }
}

static void tone_strip(const Developer *developer, BbStrip *strip) {
  const BbField *field = developer->field;
  const int reach = developer->cleans ? BB_SMOOTH_REACH : 0;
  const int top = MAX(strip->first - reach, 0);
  const int bottom = MIN(strip->first + strip->rows + reach, field->height);
  const gsize width = field->width;
  const gsize size = width * (bottom - top);
  g_autofree float *planes = g_new(float, size *(field->channels + 1));
  read_planes(field, top, bottom, planes);
  for (int k = 0; k < field->channels; k++) {
    BbPlane plane = {field->width, bottom - top, planes + k * size,
                     planes + field->channels * size};
    if (developer->values.tone == BB_TONE_AUTO)
      bb_remove_fireflies(&plane, developer->grain[k]);
    if (developer->values.smooth > 0)
      bb_smooth(&plane, developer->grain[k], developer->values.smooth);
    memcpy(strip->values[k], plane.pixels + (strip->first - top) * width,
           width * strip->rows * sizeof(float));
    bb_curves_apply(developer->curves, k, strip->values[k], width * strip->rows);
  }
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
  const guint64 floats = (2 * bb_channels(values) + 9) * (guint64)width;
  return floats * (STRIP_ROWS + 2 * BB_SMOOTH_REACH) * sizeof(float);
}

static int strips_at_once(const BbValues *values, int width) {
  const guint64 fitting = bb_memory_limit() / 8 / strip_bytes(values, width);
  const int wanted = MIN(PIXELS_AT_ONCE / STRIP_ROWS / width, 2 * bb_threads(values));
  return (int)MAX(MIN(fitting, (guint64)wanted), 1);
}

guint64 bb_picture_bytes(const BbValues *values) {
  return strips_at_once(values, values->size[0]) * strip_bytes(values, values->size[0]);
}

gboolean bb_picture_develop(const BbField *field, const BbValues *values, gboolean composite,
                            BbStripFunc receive, gpointer data, GError **error) {
  const int at_once = strips_at_once(values, field->width);
  g_autofree BbStrip *strips = g_new(BbStrip, at_once);
  Developer developer = {.field = field,
                         .values = *values,
                         .curves = bb_curves_new(field, values),
                         .cleans = values->tone == BB_TONE_AUTO || values->smooth > 0,
                         .strips = strips};
  if (values->smooth < 0)
    developer.values.smooth = values->tone == BB_TONE_AUTO;
  developer.values.size[0] = field->width;
  developer.values.size[1] = field->height;
  bb_palette_init(&developer.palette, values);
  if (developer.cleans)
    bb_measure_grain(field, developer.grain);
  for (int i = 0; i < at_once; i++)
    strip_init(&strips[i], &developer, composite);
  g_autoptr(BbPool) pool = bb_pool_new();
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
  return ok;
}
