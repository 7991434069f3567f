#include "image/smoother.h"

#include "base/memory.h"
#include "base/vectors.h"
#include "image/grain.h"
#include "image/nesting.h"
#include "image/smooth.h"
#include "image/wiener.h"

#include <math.h>
#include <string.h>

enum { MOST_STRIP_LEVELS = 2, BAND_ROWS = 128, REDUCING_REACH = 8 };

/* A heavier class needs more caution: its few hits tell their own noise badly, and little of it is
 * detail. */
static const float GRAIN_CAUTION = 1.2F;
static const float CLASS_CAUTION[BB_CLASSES] = {1.15F, 1.6F, 2.5F, 5};
/* Where all classes have the same edges, the heavier ones may have this many times their usual
 * share of a pixel. Any more has been spilt over an edge by smoothing. */
static const double MOST_SHARE = 1.5;

typedef struct {
  BbNoiseModel model;
  float most_wash;      /* as a multiple of the lightest class; 0 for no limit */
  BbRaster smoothed;    /* all of it; in strips, only the heavier classes, at `wash_level` */
  BbRaster prefiltered; /* in strips, if there is memory to do that only once */
  /* In strips, at `strip_levels`: */
  BbRaster sum, difference;
  BbFindings found;
  double error, raw_error; /* squared, by the measure of noise */
} Channel;

struct BbSmoother {
  const BbField *field;
  const BbField *sum, *difference; /* the lightest class; or the density, and NULL */
  float strength;
  gboolean in_strips, dims_fireflies, wants_error;
  int strip_levels, wash_level;
  int readers; /* of bands, that there is memory for */
  int next_task;
  BbNesting nesting; /* of the lightest class */
  Channel channels[BB_MAX_CHANNELS];
  BbRaster errors[BB_MAX_CHANNELS]; /* that class's variance once smoothed, for a while */
  BbRaster planes[BB_CLASSES][2]
                 [BB_MAX_CHANNELS]; /* each class's sum and difference, for a while */
};

static double strength_of(const BbValues *values, gboolean has_cascade) {
  return values->smooth < 0 ? values->tone == BB_TONE_AUTO || has_cascade : values->smooth;
}

gboolean bb_smooths(const BbValues *values, gboolean has_cascade) {
  return strength_of(values, has_cascade) > 0;
}

static void read_planes(const BbField *field, int top, int bottom, BbRaster *planes) {
  if (!field)
    return;
  for (int k = 0; k < field->channels; k++)
    planes[k] = bb_raster_new(field->width, bottom - top);
  float *cells[BB_MAX_CHANNELS];
  for (int k = 0; k < field->channels; k++)
    cells[k] = planes[k].cells;
  bb_field_read_planes(field, top, bottom - top, cells);
}

/* Where the grain is known, neighbours first trade light: that keeps a sharp edge better than the
 * pyramid's finest level does. */
static void prefilter(const BbSmoother *self, int channel, BbRaster *raster) {
  if (self->difference)
    return;
  BbPlane plane = {raster->width, raster->height, raster->cells,
                   bb_raster_new(raster->width, raster->height).cells};
  const double light = self->field->sample_light[channel];
  if (self->dims_fireflies)
    bb_remove_fireflies(&plane, self->channels[channel].model.grain,
                        light > 0 ? 4 * light : INFINITY);
  bb_smooth_neighbours(&plane, self->channels[channel].model.grain, self->strength);
  raster->cells = plane.pixels;
  g_free(plane.spare);
}

/* `coarse` is that many levels above `raster`. */
// NOLINTNEXTLINE(misc-no-recursion)
static void add_from_above(BbRaster *raster, const BbRaster *coarse, int levels) {
  if (levels == 0) {
    bb_raster_add(raster, coarse, 1);
    return;
  }
  g_auto(BbRaster) between = bb_raster_zeros((raster->width + 1) / 2, (raster->height + 1) / 2);
  add_from_above(&between, coarse, levels - 1);
  bb_raster_add_expanded(raster, &between, 1);
}

/* Smooths a heavier class in place, and gives the mean variance that is left. */
static double smooth_class(BbSmoother *self, int class, int channel) {
  BbRaster *sum = &self->planes[class][0][channel];
  g_auto(BbRaster) difference = self->planes[class][1][channel];
  double squares = 0;
  for (gsize i = 0; i < bb_raster_size(sum); i++)
    squares += (double)difference.cells[i] * difference.cells[i] / (double)bb_raster_size(sum);
  /* The class's least weight is a quarter of its greatest. */
  const double hit = self->field->cascade->classes[class].hit[channel];
  const double grain = MAX(hit / 4, squares / (bb_raster_mean(sum) + 1e-30));
  const float strength = MAX(self->strength, 1);
  const BbWiener wiener = {
      {CLASS_CAUTION[class] * strength * strength, (float)grain, TRUE, (float)hit},
      self->wants_error};
  g_auto(BbFindings) found = bb_wiener_find(&wiener, sum, &difference, 0);
  bb_raster_add(sum, &found.noise, -1);
  return self->wants_error ? bb_raster_mean(&found.error) : 0;
}

/* The heavier classes and the even wash together, at `wash_level`. Adds their error to `*error`.
 * `lightest` is the mean of the lightest class. It counts only where the classes share their edges,
 * and there no channels are taken apart. */
static BbRaster make_wash(BbSmoother *self, int channel, double lightest, double *error) {
  const BbCascadeFields *cascade = self->field->cascade;
  BbRaster wash = bb_raster_new(bb_cells_for(self->field->width, self->wash_level),
                                bb_cells_for(self->field->height, self->wash_level));
  /* Where all classes have the same edges, near misses beside a dark channel are not its light. */
  const double even = cascade->shares_edges && lightest <= 0 ? 0 : cascade->wash[channel];
  for (gsize i = 0; i < bb_raster_size(&wash); i++)
    wash.cells[i] = (float)even;
  for (int c = 1; c < BB_CLASSES; c++) {
    *error += smooth_class(self, c, channel);
    add_from_above(&wash, &self->planes[c][0][channel],
                   cascade->classes[c].shift - self->wash_level);
    bb_raster_clear(&self->planes[c][0][channel]);
  }
  if (cascade->shares_edges && lightest > 0)
    self->channels[channel].most_wash = (float)(MOST_SHARE * bb_raster_mean(&wash) / lightest);
  return wash;
}

static void add_wash(const BbSmoother *self, const Channel *channel, const BbRaster *wash,
                     BbRaster *lightest) {
  if (channel->most_wash <= 0) {
    add_from_above(lightest, wash, self->wash_level);
    return;
  }
  g_auto(BbRaster) fine = bb_raster_zeros(lightest->width, lightest->height);
  add_from_above(&fine, wash, self->wash_level);
  for (gsize i = 0; i < bb_raster_size(&fine); i++)
    lightest->cells[i] += MIN(fine.cells[i], channel->most_wash * MAX(lightest->cells[i], 0));
}

/* By the measure of noise, with the smoothed density for the local brightness. */
static void measure_error(Channel *channel, const BbRaster *error, double even_error) {
  const BbRaster *density = &channel->smoothed;
  const double mean = bb_raster_mean(density);
  for (gsize i = 0; mean > 0 && i < bb_raster_size(density); i++) {
    const double local = MAX(density->cells[i], 0);
    const double scale = 1 / ((local + 0.05 * mean) * mean * (double)bb_raster_size(density));
    const double raw = channel->model.grain * local;
    channel->raw_error += scale * raw;
    channel->error += scale * (error->cells[i] + even_error);
  }
}

static void smooth_lightest(BbSmoother *self, int k) {
  BbRaster *sum = &self->planes[0][0][k];
  g_auto(BbRaster) difference = self->planes[0][1][k];
  prefilter(self, k, sum);
  g_auto(BbFindings) found =
      bb_wiener_find(&(BbWiener){self->channels[k].model, self->wants_error}, sum, &difference, 0);
  bb_raster_add(sum, &found.noise, -1);
  self->errors[k] = found.error;
  found.error = (BbRaster){0};
}

static void finish_whole(BbSmoother *self, int k) {
  Channel *channel = &self->channels[k];
  g_auto(BbRaster) error = self->errors[k];
  channel->smoothed = self->planes[0][0][k];
  double even_error = 0;
  if (self->difference) {
    g_auto(BbRaster) wash = make_wash(self, k, bb_raster_mean(&channel->smoothed), &even_error);
    add_wash(self, channel, &wash, &channel->smoothed);
  }
  if (self->wants_error)
    measure_error(channel, &error, even_error);
}

static void smooth_coarse(BbSmoother *self, int k) {
  Channel *channel = &self->channels[k];
  channel->found = bb_wiener_find(&(BbWiener){channel->model}, &channel->sum, &channel->difference,
                                  self->strip_levels);
  const double lightest = bb_raster_mean(&channel->sum);
  bb_raster_clear(&channel->sum);
  bb_raster_clear(&channel->difference);
  if (self->difference)
    channel->smoothed = make_wash(self, k, lightest, &(double){0});
}

static void smooth_channels(G_GNUC_UNUSED int worker, gpointer data) {
  BbSmoother *self = data;
  for (int k; (k = g_atomic_int_add(&self->next_task, 1)) < self->field->channels;)
    self->in_strips ? smooth_coarse(self, k) : smooth_lightest(self, k);
}

static void finish_channels(G_GNUC_UNUSED int worker, gpointer data) {
  BbSmoother *self = data;
  for (int k; (k = g_atomic_int_add(&self->next_task, 1)) < self->field->channels;)
    finish_whole(self, k);
}

static void read_classes(G_GNUC_UNUSED int worker, gpointer data) {
  BbSmoother *self = data;
  for (int task;
       (task = g_atomic_int_add(&self->next_task, 1)) < (self->difference ? 2 * BB_CLASSES : 1);) {
    const BbClassFields *class = self->difference ? &self->field->cascade->classes[task / 2] : NULL;
    const BbField *field = !class ? self->sum : task % 2 ? class->difference : class->sum;
    if (task >= 2 || !self->in_strips)
      read_planes(field, 0, field->height, self->planes[task / 2][task % 2]);
    if (task < 2 && !self->in_strips)
      bb_nesting_split(&self->nesting, self->planes[0][task]);
  }
}

/* Some rows of the lightest class, with those around them that they depend on. */
typedef struct {
  int top;
  BbRaster sum[BB_MAX_CHANNELS], difference[BB_MAX_CHANNELS];
} Band;

static void band_clear(Band *band) {
  for (int k = 0; k < BB_MAX_CHANNELS; k++) {
    bb_raster_clear(&band->sum[k]);
    bb_raster_clear(&band->difference[k]);
  }
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Band, band_clear)

static Band read_band(const BbSmoother *self, int first, int rows, int reach) {
  Band band = {MAX(first - reach, 0)};
  const int bottom = MIN(first + rows + reach, self->field->height);
  read_planes(self->sum, band.top, bottom, band.sum);
  read_planes(self->difference, band.top, bottom, band.difference);
  bb_nesting_split(&self->nesting, band.sum);
  bb_nesting_split(&self->nesting, band.difference);
  for (int k = 0; k < self->field->channels; k++)
    prefilter(self, k, &band.sum[k]);
  return band;
}

/* Puts a band's own rows, that many levels up, into their place. */
// NOLINTNEXTLINE(misc-no-recursion)
static void reduce_into(const BbRaster *part, int top, int first, int rows, int levels,
                        BbRaster *whole) {
  if (part->cells && levels) {
    g_auto(BbRaster) half = bb_raster_reduce(part);
    reduce_into(&half, top / 2, first / 2, rows / 2, levels - 1, whole);
  } else if (part->cells && whole->cells) {
    memcpy(bb_raster_rows(whole, first, 0).cells, bb_raster_rows(part, first - top, 0).cells,
           sizeof(float) * MIN(rows, whole->height - first) * whole->width);
  }
}

static void reduce_bands(G_GNUC_UNUSED int worker, gpointer data) {
  BbSmoother *self = data;
  for (int first; (first = g_atomic_int_add(&self->next_task, BAND_ROWS)) < self->field->height;) {
    g_auto(Band) band = read_band(self, first, BAND_ROWS, REDUCING_REACH);
    for (int k = 0; k < self->field->channels; k++) {
      Channel *channel = &self->channels[k];
      reduce_into(&band.sum[k], band.top, first, BAND_ROWS, 0, &channel->prefiltered);
      reduce_into(&band.sum[k], band.top, first, BAND_ROWS, self->strip_levels, &channel->sum);
      reduce_into(&band.difference[k], band.top, first, BAND_ROWS, self->strip_levels,
                  &channel->difference);
    }
  }
}

static void run(BbSmoother *self, BbPool *pool, int threads, BbWorkFunc work) {
  self->next_task = 0;
  bb_pool_run(pool, threads, work, self);
}

/* All that is done before any rows are read. */
static void prepare(BbSmoother *self, BbPool *pool, int threads) {
  if (self->in_strips)
    run(self, pool, self->readers, reduce_bands);
  run(self, pool, MIN(threads, self->difference ? 2 * BB_CLASSES : 1), read_classes);
  run(self, pool, MIN(threads, self->field->channels), smooth_channels);
  if (self->in_strips)
    return;
  bb_nesting_join(&self->nesting, self->planes[0][0]);
  if (self->wants_error)
    bb_nesting_join(&self->nesting, self->errors);
  run(self, pool, MIN(threads, self->field->channels), finish_channels);
}

/* The most that bb_smoother_read() takes for a band, and for the rows that it is read into. */
static guint64 band_bytes(const BbValues *values) {
  return sizeof(float) * (3 * bb_channels(values) + 5) * values->size[0] *
         MIN(BAND_ROWS + 2 * BB_WIENER_REACH, values->size[1]);
}

static int bands_at_once(const BbValues *values) {
  const guint64 fitting = bb_memory_limit() / 16 / band_bytes(values);
  const int bands = (values->size[1] - 1) / BAND_ROWS + 1;
  return (int)CLAMP(fitting, 1, (guint64)MIN(bands, bb_threads(values)));
}

static guint64 plane_bytes(const BbValues *values) {
  return sizeof(float) * values->size[0] * values->size[1];
}

/* 0 if there is no room for them. */
static guint64 prefiltered_bytes(const BbValues *values) {
  const guint64 bytes = bb_channels(values) * plane_bytes(values);
  return bytes <= bb_memory_limit() / 8 ? bytes : 0;
}

/* With one level, strips overlap less; with two, less is kept whole. */
static int strip_levels_for(const BbValues *values) {
  return plane_bytes(values) <= MIN(64 << 20, bb_memory_limit() / 64) ? 1 : MOST_STRIP_LEVELS;
}

static BbSmoother *smoother_new(const BbField *field, const BbValues *values, gboolean in_strips,
                                gboolean wants_error, BbPool *pool) {
  const BbCascadeFields *cascade = values->smooth != 0 ? field->cascade : NULL;
  BbSmoother *self = g_new(BbSmoother, 1);
  *self = (BbSmoother){field,
                       cascade ? cascade->classes[0].sum : field,
                       cascade ? cascade->classes[0].difference : NULL,
                       (float)strength_of(values, cascade != NULL),
                       in_strips,
                       values->tone == BB_TONE_AUTO,
                       wants_error,
                       strip_levels_for(values),
                       cascade ? MIN(cascade->classes[1].shift, MOST_STRIP_LEVELS) : 0,
                       bands_at_once(values)};
  double grain[BB_MAX_CHANNELS] = {0};
  if (!cascade)
    bb_measure_grain(field, grain);
  for (int k = 0; k < field->channels; k++) {
    Channel *channel = &self->channels[k];
    const float caution = cascade ? CLASS_CAUTION[0] : GRAIN_CAUTION;
    channel->model = (BbNoiseModel){caution * self->strength * self->strength, (float)grain[k],
                                    FALSE, cascade ? (float)cascade->classes[0].hit[k] : 0};
    for (int i = 0; in_strips && i < (cascade ? 2 : 1); i++)
      *(i ? &channel->difference : &channel->sum) =
          bb_raster_new(bb_cells_for(field->width, self->strip_levels),
                        bb_cells_for(field->height, self->strip_levels));
    if (in_strips && !cascade && prefiltered_bytes(values))
      channel->prefiltered = bb_raster_new(field->width, field->height);
  }
  /* In a Julia set, the parts have edges that their sum lacks, and are smoothed worse. */
  if (cascade && !cascade->shares_edges && field->channels == bb_channels(values))
    self->nesting = bb_nesting_of(values);
  prepare(self, pool, bb_threads(values));
  return self;
}

BbSmoother *bb_smoother_new(const BbField *field, const BbValues *values, gboolean in_strips,
                            BbPool *pool) {
  return smoother_new(field, values, in_strips, FALSE, pool);
}

gboolean bb_smoother_fits(const BbSmoother *smoother, const BbValues *values) {
  const gboolean has_cascade = values->smooth != 0 && smoother->field->cascade;
  return smoother->strength == (float)strength_of(values, has_cascade) &&
         smoother->dims_fireflies == (values->tone == BB_TONE_AUTO);
}

void bb_smoother_free(BbSmoother *smoother) {
  for (int k = 0; smoother && k < BB_MAX_CHANNELS; k++) {
    bb_raster_clear(&smoother->channels[k].smoothed);
    bb_raster_clear(&smoother->channels[k].prefiltered);
    bb_findings_clear(&smoother->channels[k].found);
  }
  g_free(smoother);
}

/* The rows of a raster at that level which cover those of `band`, from row `top` on. */
static BbRaster covering(const BbRaster *whole, int level, int top, const BbRaster *band) {
  return bb_raster_rows(whole, top >> level, bb_cells_for(band->height, level));
}

static BbFindings find_in_band(const BbSmoother *self, const Channel *channel, int top,
                               const BbRaster *sum, const BbRaster *difference) {
  const int levels = self->strip_levels;
  const BbFindings given = {covering(&channel->found.noise, levels, top, sum),
                            covering(&channel->found.doubt, levels, top, sum)};
  return bb_wiener_find(&(BbWiener){channel->model, FALSE, &given, levels}, sum, difference, 0);
}

/* Writes these rows of `sum`, less those of `noise` if that is not NULL. */
BB_VECTORISED static void write_rows(const BbRaster *sum, const BbRaster *noise, int first,
                                     int rows, float *out) {
  const gsize count = (gsize)rows * sum->width;
  const float *cells = bb_raster_rows(sum, first, rows).cells;
  const float *less = noise ? bb_raster_rows(noise, first, rows).cells : NULL;
  for (gsize i = 0; i < count; i++) {
    const float density = less ? cells[i] - less[i] : cells[i];
    out[i] = MAX(density, 0);
  }
}

static void read_prefiltered(const BbSmoother *self, int first, int rows, int reach,
                             float *const *channels) {
  const int top = MAX(first - reach, 0);
  const int bottom = MIN(first + rows + reach, self->field->height);
  for (int k = 0; k < self->field->channels; k++) {
    const BbRaster sum = bb_raster_rows(&self->channels[k].prefiltered, top, bottom - top);
    g_auto(BbFindings) found = find_in_band(self, &self->channels[k], top, &sum, &(BbRaster){0});
    write_rows(&sum, &found.noise, first - top, rows, channels[k]);
  }
}

static void read_afresh(const BbSmoother *self, int first, int rows, int reach,
                        float *const *channels) {
  g_auto(Band) band = read_band(self, first, rows, reach);
  for (int k = 0; k < self->field->channels; k++) {
    g_auto(BbFindings) found =
        find_in_band(self, &self->channels[k], band.top, &band.sum[k], &band.difference[k]);
    bb_raster_add(&band.sum[k], &found.noise, -1);
  }
  bb_nesting_join(&self->nesting, band.sum);
  for (int k = 0; k < self->field->channels; k++) {
    const Channel *channel = &self->channels[k];
    if (self->difference) {
      const BbRaster wash = covering(&channel->smoothed, self->wash_level, band.top, &band.sum[k]);
      add_wash(self, channel, &wash, &band.sum[k]);
    }
    write_rows(&band.sum[k], NULL, first - band.top, rows, channels[k]);
  }
}

void bb_smoother_read(const BbSmoother *smoother, int first, int rows, float *const *channels) {
  const int reach = smoother->strip_levels * BB_WIENER_REACH / MOST_STRIP_LEVELS;
  if (smoother->channels[0].prefiltered.cells)
    read_prefiltered(smoother, first, rows, reach, channels);
  else if (smoother->in_strips)
    read_afresh(smoother, first, rows, reach, channels);
  else
    for (int k = 0; k < smoother->field->channels; k++)
      write_rows(&smoother->channels[k].smoothed, NULL, first, rows, channels[k]);
}

typedef struct {
  BbField field;
  const BbSmoother *smoother;
  int first; /* of the rows at hand */
  float rows[];
} SmoothedField;

static void read_smoothed(const BbField *field, int y, float *row) {
  SmoothedField *self = (SmoothedField *)field;
  const gsize width = field->width;
  float *channels[BB_MAX_CHANNELS];
  for (int k = 0; k < BB_MAX_CHANNELS; k++)
    channels[k] = self->rows + MIN(k, field->channels - 1) * width * MIN(BAND_ROWS, field->height);
  if (self->first != y / BAND_ROWS * BAND_ROWS) {
    self->first = y / BAND_ROWS * BAND_ROWS;
    bb_smoother_read(self->smoother, self->first, MIN(BAND_ROWS, field->height - self->first),
                     channels);
  }
  for (int k = 0; k < field->channels; k++)
    for (gsize x = 0; x < width; x++)
      row[x * field->channels + k] = channels[k][(y - self->first) * width + x];
}

static BbField *another_reader(const BbField *field, int number) {
  const BbSmoother *smoother = ((const SmoothedField *)field)->smoother;
  return number < smoother->readers ? bb_smoother_field(smoother) : NULL;
}

BbField *bb_smoother_field(const BbSmoother *smoother) {
  const BbField *raw = smoother->field;
  SmoothedField *self = g_malloc(sizeof *self + sizeof(float) * MIN(BAND_ROWS, raw->height) *
                                                    raw->width * raw->channels);
  /* It keeps the cascade, by which the tones take a zoom's veil away. */
  *self = (SmoothedField){{raw->width, raw->height, raw->channels, raw->hits_per_density,
                           read_smoothed, another_reader, raw->cascade},
                          smoother,
                          -1};
  return &self->field;
}

double bb_smoother_error(const BbField *field, const BbValues *values, BbPool *pool,
                         double *raw_error) {
  g_autoptr(BbSmoother) self = smoother_new(field, values, FALSE, TRUE, pool);
  double errors[BB_MAX_CHANNELS];
  double raw_errors[BB_MAX_CHANNELS];
  double means[BB_MAX_CHANNELS];
  for (int k = 0; k < field->channels; k++) {
    errors[k] = self->channels[k].error;
    raw_errors[k] = self->channels[k].raw_error;
    means[k] = MAX(bb_raster_mean(&self->channels[k].smoothed), 0);
  }
  const gboolean as_one = values->color_by != BB_COLOR_BY_LENGTH;
  *raw_error = sqrt(bb_joint_variance(raw_errors, means, field->channels, as_one));
  return sqrt(bb_joint_variance(errors, means, field->channels, as_one));
}

static guint64 bytes_for(const BbValues *values, gboolean in_strips) {
  const guint64 channels = bb_channels(values);
  const guint64 planes = bb_is_zoom(values) ? 5 : 1; /* of each channel */
  const guint64 scratch = 5 * MIN(channels, (guint64)bb_threads(values));
  return in_strips ? (plane_bytes(values) >> 2 * strip_levels_for(values)) *
                             ((planes + 1) * channels + scratch) +
                         prefiltered_bytes(values) + bands_at_once(values) * band_bytes(values)
                   : plane_bytes(values) * (planes * channels + scratch);
}

/* Strips overlap, and so are more work; but they need no fresh memory, and any number of threads
 * can share them. */
gboolean bb_smooths_in_strips(const BbValues *values) {
  return (gint64)values->size[0] * values->size[1] > 1 << 21 ||
         bytes_for(values, FALSE) > bb_memory_limit() / 8;
}

guint64 bb_smoother_bytes(const BbValues *values) {
  return bb_smooths(values, bb_is_zoom(values)) || values->tone == BB_TONE_AUTO
             ? bytes_for(values, bb_smooths_in_strips(values))
             : 0;
}
