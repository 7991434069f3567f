#include "image/picture.h"

#include "base/memory.h"
#include "base/pipeline.h"
#include "base/vectors.h"
#include "image/antialias.h"
#include "image/backdrop.h"
#include "image/dissolve.h"
#include "image/glow.h"
#include "image/wiener.h"

#include <string.h>

/* The strips in work at once hold about this many pixels at most. */
enum { STRIP_ROWS = 64, TALL_ROWS = 128, PIXELS_AT_ONCE = 1 << 25 };

typedef struct {
  const BbField *field;
  BbField *dissolved; /* if there is one, it is `field`, and smoothed already */
  BbValues values;
  BbPalette palette;
  BbDevelopment how;
  BbCurves *curves;
  BbMixer *mixer;
  BbGlow *glow;         /* or NULL */
  BbSmoother *smoother; /* NULL if no pixel depends on its neighbours */
  BbStrip *strips;
  int rows, slots;
  BbStripFunc receive;
  gpointer data;
  GError **error;
} Developer;

static void read_density(const Developer *developer, int first, int rows, float *const *channels) {
  if (developer->smoother)
    bb_smoother_read(developer->smoother, first, rows, channels);
  else
    bb_field_read_planes(developer->field, first, rows, channels);
}

/* The strip's densities, with some rows above and below. Gives the first of its own rows there. */
static int read_around(const Developer *developer, BbStrip *strip, BbRaster *around) {
  const int top = MAX(strip->first - 4, 0); /* the smoother starts at a multiple of 4 */
  const int bottom = MIN(strip->first + strip->rows + 4, developer->field->height);
  float *cells[BB_MAX_CHANNELS];
  const int channels = developer->field->channels;
  for (int k = 0; k < channels; k++)
    cells[k] = (around[k] = bb_raster_new(strip->width, bottom - top)).cells;
  read_density(developer, top, bottom - top, cells);
  for (int k = 0; k < channels; k++)
    memcpy(strip->values[k], bb_raster_rows(&around[k], strip->first - top, strip->rows).cells,
           sizeof(float) * strip->width * strip->rows);
  return strip->first - top;
}

/* `pixels` holds the densities of the strip's rows, which start at row `first` of `around`. */
static void tone_pixels(const Developer *developer, const BbStrip *strip, int channel,
                        const BbRaster *around, int first, float *pixels) {
  const int fine_pixels = bb_fine_pixels(&developer->values);
  const gsize count = (gsize)strip->width * strip->rows;
  if (strip->headroom[channel])
    bb_curves_headroom(developer->curves, channel, pixels, count, strip->headroom[channel]);
  if (fine_pixels > 1)
    bb_curves_apply_antialiased(developer->curves, channel, fine_pixels, around, first, strip->rows,
                                pixels);
  else
    bb_curves_apply(developer->curves, channel, pixels, count);
}

static void tone_sum(const Developer *developer, BbStrip *strip, const BbRaster *around,
                     int first) {
  const gsize count = (gsize)strip->width * strip->rows;
  float *cells[BB_MAX_CHANNELS];
  for (int k = 0; k < developer->field->channels; k++)
    cells[k] = around[k].cells;
  g_auto(BbRaster) sum = bb_raster_new(around->width, around->height);
  bb_curves_sum(developer->curves, cells, bb_raster_size(&sum), sum.cells);
  const float *own = bb_raster_rows(&sum, first, strip->rows).cells;
  g_autofree float *toned = g_memdup2(own, count * sizeof *own);
  tone_pixels(developer, strip, 0, &sum, first, toned);
  bb_curves_share_out(developer->curves, own, toned, count, strip->values);
  for (int k = 1; strip->headroom[0] && k < developer->field->channels; k++)
    memcpy(strip->headroom[k], strip->headroom[0], count * sizeof(float));
}

static void tone_strip(const Developer *developer, BbStrip *strip) {
  const gboolean tones_sum = bb_tones_sum(&developer->values);
  BbRaster around[BB_MAX_CHANNELS] = {0};
  int first = 0;
  if (bb_fine_pixels(&developer->values) > 1 || tones_sum)
    first = read_around(developer, strip, around);
  else
    read_density(developer, strip->first, strip->rows, strip->values);
  if (tones_sum)
    tone_sum(developer, strip, around, first);
  for (int k = 0; k < developer->field->channels; k++) {
    if (!tones_sum)
      tone_pixels(developer, strip, k, &around[k], first, strip->values[k]);
    bb_raster_clear(&around[k]);
  }
}

int bb_picture_layers(const BbValues *values, int order[BB_LAYERS]) {
  int count = 0;
  if (values->background != BB_BACKGROUND_TRANSPARENT)
    order[count++] = BB_BACKGROUND_LAYER;
  for (int k = bb_channels(values) - 1; k >= 0; k--)
    order[count++] = k;
  if (values->glow > 0)
    order[count++] = BB_GLOW_LAYER;
  return count;
}

/* A plain one's first row does for all, and stays in the cache. */
static const BbLight *background_row(const BbStrip *strip, int y) {
  return strip->background +
         (strip->settings->background == BB_BACKGROUND_MANDELBROT ? (gsize)y * strip->width : 0);
}

void bb_strip_layers(const BbStrip *strip, int y, BbLight *const layers[BB_LAYERS]) {
  const gsize width = strip->width;
  bb_mixer_layers(strip->mixer, strip->values, y * width, width, layers);
  const BbLight *background = background_row(strip, y);
  const gboolean ink = strip->settings->blend == BB_BLEND_INK;
  for (gsize x = 0; !strip->palette->transparent && x < width; x++)
    layers[BB_BACKGROUND_LAYER][x] = ink ? bb_complement(background[x]) : background[x];
  if (strip->glow)
    memcpy(layers[BB_GLOW_LAYER], strip->glow + y * width, width * sizeof *strip->glow);
}

BB_VECTORISED void bb_strip_composite(const BbStrip *strip, int y, BbLight *composite) {
  const gsize width = strip->width;
  bb_mixer_figure(strip->mixer, strip->values, y * width, width, composite);
  const gboolean ink = strip->settings->blend == BB_BLEND_INK;
  const BbLight *background = background_row(strip, y);
  for (gsize x = 0; ink && x < width; x++)
    composite[x] = bb_screen(bb_complement(background[x]), composite[x]);
  for (gsize x = 0; !ink && x < width; x++)
    composite[x] = bb_screen(background[x], composite[x]);
  for (gsize x = 0; strip->glow && x < width; x++)
    composite[x] = bb_screen(composite[x], strip->glow[y * width + x]);
}

static void fill_background(const BbValues *values, BbStrip *strip) {
  const gsize count = (gsize)strip->width * strip->rows;
  if (values->background == BB_BACKGROUND_MANDELBROT) {
    bb_backdrop_rows(values, strip->first, strip->rows, strip->background);
    bb_mixer_grade_background(strip->mixer, strip->background, count);
    return;
  }
  const BbRgba color = bb_rgba_from_rgb(values->background_color);
  BbLight plain = {{0}, strip->palette->transparent ? 0.F : 1.F};
  for (int i = 0; values->background == BB_BACKGROUND_COLOR && i < 3; i++)
    plain.rgb[i] = color.v[i] < 1 ? bb_to_linear(color.v[i]) : 1;
  bb_mixer_grade_background(strip->mixer, &plain, 1);
  for (gsize i = 0; i < count; i++)
    strip->background[i] = plain;
}

static void color_strip(const Developer *developer, BbStrip *strip) {
  const gsize width = strip->width;
  g_autofree BbLight *row = g_new(BbLight, width);
  for (int y = 0; y < strip->rows; y++) {
    if (strip->glow) {
      bb_glow_row(developer->glow, strip->first + y, strip->glow + y * width);
      bb_mixer_cover(strip->mixer, strip->glow + y * width, width);
    }
    if (strip->rgba) {
      bb_strip_composite(strip, y, row);
      bb_mixer_to_rgba(strip->mixer, row, width, strip->rgba + 4 * width * y);
    }
  }
}

static void develop_strip(int number, gpointer data) {
  const Developer *developer = data;
  BbStrip *strip = &developer->strips[number % developer->slots];
  strip->first = (developer->how.first / developer->rows + number) * developer->rows;
  strip->rows = MIN(developer->rows, developer->field->height - strip->first);
  tone_strip(developer, strip);
  /* A plain one is still there from the slot's first strip. */
  if (number < developer->slots || developer->values.background == BB_BACKGROUND_MANDELBROT)
    fill_background(&developer->values, strip);
  color_strip(developer, strip);
  if (developer->how.prepare)
    developer->how.prepare(strip, developer->data);
}

static gboolean hand_over(int number, gpointer data) {
  const Developer *developer = data;
  return developer->receive(&developer->strips[number % developer->slots], developer->data,
                            developer->error);
}

static void strip_init(BbStrip *strip, const Developer *developer) {
  const BbField *field = developer->field;
  const gsize count = (gsize)field->width * MIN(developer->rows, field->height);
  *strip = (BbStrip){.width = field->width,
                     .palette = &developer->palette,
                     .background = g_new(BbLight, count),
                     .rgba = developer->how.composite ? g_new(float, 4 * count) : NULL,
                     .settings = &developer->values,
                     .mixer = developer->mixer,
                     .levels = bb_curves_levels(developer->curves),
                     .glow = developer->glow ? g_new(BbLight, count) : NULL};
  for (int k = 0; k < field->channels; k++) {
    strip->values[k] = g_new(float, count);
    strip->headroom[k] = developer->how.headroom ? g_new(float, count) : NULL;
  }
}

static void strip_clear(BbStrip *strip) {
  for (int k = 0; k < BB_MAX_CHANNELS; k++) {
    g_free(strip->values[k]);
    g_free(strip->headroom[k]);
  }
  g_free(strip->background);
  g_free(strip->rgba);
  g_free(strip->glow);
  g_free(strip->prepared);
}

static guint64 strip_bytes(const BbValues *values, int width, int rows) {
  const guint64 floats = (7 * bb_channels(values) + (values->glow > 0 ? 21 : 14)) * (guint64)width;
  return floats * MIN(rows + 2 * BB_WIENER_REACH, values->size[1]) * sizeof(float);
}

static int strips_at_once(const BbValues *values, int width, int rows) {
  const guint64 fitting = bb_memory_limit() / 8 / strip_bytes(values, width, rows);
  const int all = (values->size[1] - 1) / rows + 1;
  const int wanted = MIN(PIXELS_AT_ONCE / rows / width, bb_threads(values) * 3 / 2);
  return (int)MAX(MIN(fitting, (guint64)MIN(wanted, all)), 1);
}

guint64 bb_picture_bytes(const BbValues *values) {
  return strips_at_once(values, values->size[0], TALL_ROWS) *
             strip_bytes(values, values->size[0], TALL_ROWS) +
         bb_smoother_bytes(values) + bb_glow_bytes(values);
}

static BbSmoother *smoother_for(const Developer *developer, BbPool *pool) {
  const BbValues *values = &developer->values;
  BbSmoother **kept = developer->how.kept;
  if (!kept)
    return bb_smoother_new(developer->field, values, bb_smooths_in_strips(values), pool);
  if (*kept && !bb_smoother_fits(*kept, values))
    bb_smoother_free(g_steal_pointer(kept));
  if (!*kept)
    *kept = bb_smoother_new(developer->field, values, FALSE, pool);
  return *kept;
}

/* A zoom's raw density is ruled by its heaviest hits, so its levels are those of the smoothed one.
 */
static void prepare(Developer *developer, BbPool *pool) {
  const BbValues *values = &developer->values;
  developer->dissolved = bb_dissolve(developer->field, values, pool);
  const BbField *field = developer->field =
      developer->dissolved ? developer->dissolved : developer->field;
  const gboolean smooths = !developer->dissolved && bb_smooths(values, field->cascade != NULL);
  if (smooths || (values->tone == BB_TONE_AUTO && !developer->dissolved))
    developer->smoother = smoother_for(developer, pool);
  g_autoptr(BbField) smoothed =
      smooths && field->cascade ? bb_smoother_field(developer->smoother) : NULL;
  developer->curves = bb_curves_new(smoothed ? smoothed : field, values);
  bb_palette_init(&developer->palette, values);
  developer->mixer = bb_mixer_new(values);
  if (values->glow > 0)
    developer->glow =
        bb_glow_new(smoothed ? smoothed : field, values, developer->curves, developer->mixer);
}

gboolean bb_picture_develop(const BbField *field, const BbValues *values, BbDevelopment how,
                            BbStripFunc receive, gpointer data, GError **error) {
  const int rows = how.tall ? TALL_ROWS : STRIP_ROWS;
  const int at_once = strips_at_once(values, field->width, rows);
  g_autofree BbStrip *strips = g_new(BbStrip, at_once);
  g_autoptr(BbPool) pool = bb_pool_new();
  Developer developer = {.field = field,
                         .values = *values,
                         .how = how,
                         .strips = strips,
                         .rows = rows,
                         .slots = at_once,
                         .receive = receive,
                         .data = data,
                         .error = error};
  developer.values.size[0] = field->width;
  developer.values.size[1] = field->height;
  prepare(&developer, pool);
  for (int i = 0; i < at_once; i++)
    strip_init(&strips[i], &developer);
  const int count = ((how.end ? how.end : field->height) - 1) / rows + 1 - how.first / rows;
  const gboolean ok =
      bb_pipeline_run(&(BbPipeline){count, at_once, develop_strip, hand_over, &developer}, pool,
                      bb_threads(values));
  for (int i = 0; i < at_once; i++)
    strip_clear(&strips[i]);
  bb_field_free(developer.dissolved);
  bb_curves_free(developer.curves);
  bb_mixer_free(developer.mixer);
  bb_glow_free(developer.glow);
  bb_smoother_free(how.kept ? NULL : developer.smoother);
  return ok;
}
