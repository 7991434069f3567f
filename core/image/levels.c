#include "image/levels.h"

#include "base/threads.h"
#include "image/figure.h"
#include "image/grain.h"

#include <math.h>
#include <stdlib.h>

/* Levels come from a coarse grid of means. That is the same at any size, has little noise, and
 * hardly feels a hot pixel. */
enum { GRID = 96, LEAST_SIDE = 16, LONGEST_SHAPE = 32 };

/* The central square is left for a brighter one only until it has this part of that one's light. */
static const double ENOUGH_LIGHT = 0.6;

/* A steady white stands in for the greatest pixel, which lies well above the grid's brightest 1%.
 */
static const double PEAK_OVER_BRIGHTEST = 2.5;

/* The mean of sorted values between two quantiles: unlike one quantile, it changes smoothly. */
static double mean_between(const float *sorted, gsize count, double from, double to) {
  double first = from * (double)count;
  double end = to * (double)count;
  double sum = 0;
  for (gsize i = (gsize)first; i < count && (double)i < end; i++)
    sum += sorted[i] * (MIN((double)i + 1, end) - MAX((double)i, first));
  return sum / (end - first);
}

/* The part of the picture that the figure fills: (Σ√v)² / (n·Σv), the participation ratio of √v
 * (Bell and Dean, 1970). It is 1 for even light, and m/n for light in m of n cells. Levels are
 * capped at those of the brightest 0.1 to 0.2%, or one star would make it small. */
static double filled_part(const float *sorted, gsize count) {
  const double cap = mean_between(sorted, count, 0.998, 0.999);
  double roots = 0;
  double sum = 0;
  for (gsize i = 0; i < count; i++) {
    double level = cap > 0 ? MIN(sorted[i], cap) : sorted[i];
    roots += sqrt(level);
    sum += level;
  }
  return roots * roots / sum / (double)count;
}

static double darkest_of(const float *sorted, gsize count) {
  return mean_between(sorted, count, 0.002, 0.05);
}

/* Where the middle levels lie near the darkest, they are sky, and all of that is haze. Where light
 * fills the picture, only some of the darkest level is.
 *
 *   height = (middle − darkest) / (white − darkest)
 *   sky    = 1 up to a height of 0.35, falling to 0 at 0.5
 *   haze   = min(sky · middle + (1 − sky) · 0.85 · darkest, 0.7 · white)
 *
 * The quantiles and factors have no source: they were fitted by eye to the presets. */
static double haze_level(const float *sorted, gsize count, double white) {
  const double darkest = darkest_of(sorted, count);
  const double middle = mean_between(sorted, count, 0.3, 0.65);
  const double height = white > darkest ? (middle - darkest) / (white - darkest) : 1;
  const double sky = CLAMP((0.5 - height) / 0.15, 0, 1);
  return MIN(sky * middle + (1 - sky) * 0.85 * darkest, 0.7 * white);
}

/* A geometric mean of what stands out from the haze, from 0 at the haze to 1 at white:
 * exp(Σ√v·ln v / Σ√v). It is the log-average luminance of Reinhard et al. (2002, equation 1),
 * weighted so that the dimmest cells do not decide it. */
static double typical_level(const float *sorted, gsize count, const BbLevels *levels) {
  double weights = 0;
  double sum = 0;
  for (gsize i = 0; i < count; i++) {
    double level = MIN((sorted[i] - levels->haze) / (levels->white - levels->haze), 1);
    if (level > 0) {
      weights += sqrt(level);
      sum += sqrt(level) * log(level);
    }
  }
  return weights > 0 ? exp(sum / weights) : 1;
}

/* White is the mean of the figure's brightest 0.3 to 3%, whatever part of the picture it fills. */
static void fit_auto(const float *sorted, gsize count, double least_white, BbLevels *levels) {
  if (!count || sorted[count - 1] <= 0)
    return;
  const double filled = filled_part(sorted, count);
  levels->white = mean_between(sorted, count, 1 - 0.03 * filled, 1 - 0.003 * filled);
  levels->white = MAX(levels->white > 0 ? levels->white : sorted[count - 1], least_white);
  levels->haze = haze_level(sorted, count, levels->white);
  levels->typical = typical_level(sorted, count, levels);
}

/* A film's frame keeps the curves of its still, so that it shows the same shapes in the same
 * colours. Where it has less light than the keys around it, all its channels are dimmed alike. */
static void dim_to_keys(const BbValues *values, int channels, BbLevels *levels) {
  double stops = 0;
  int lit = 0;
  for (int k = 0; k < channels; k++)
    if (levels[k].white > 0 && values->held[k] > 0) {
      stops += log2(values->held[k] / bb_level_to_hold(&levels[k], values));
      lit++;
    }
  for (int k = 0; k < channels && stops > 0; k++)
    levels[k].dimming = stops / lit;
}

/* From the darkest level to the brightest, as a part of the brightest. */
static double range_of(const float *sorted, gsize count) {
  const double brightest = mean_between(sorted, count, 0.99, 1);
  return brightest > 0 ? 1 - darkest_of(sorted, count) / brightest : 0;
}

/* A zoom in which no channel stands out much from its veil. */
typedef struct {
  double degree;
  double left, least_white; /* as parts of each channel's darkest level */
} Faintness;

/* There nearly all of the veil is taken away. A figure, however faint, then gets the whole range of
 * tones. Mere haze stays dark, since only its noise would be stretched. */
static Faintness faintness_of(const BbField *field, const BbValues *values, const float *sorted,
                              gsize count) {
  double range = 0;
  for (int k = 0; k < field->channels; k++)
    range = MAX(range, range_of(sorted + k * count, count));
  const double degree = CLAMP((0.35 - range) / 0.2, 0, 1) * bb_zoom_degree(values);
  if (degree == 0)
    return (Faintness){0};
  double clarity = 0;
  const double contrast = bb_figure_contrast(field, bb_threads(values), &clarity);
  const double figure = clarity * CLAMP(contrast / BB_FAINTEST_FIGURE - 1, 0, 1);
  return (Faintness){degree, 0.05 * pow(2 * range, figure), degree * 2 * pow(range / 4, figure)};
}

/* A zoom's figure lies on a veil that may be several times as bright, and most of the darkest level
 * is taken for that. It comes in over the first tenfold of zooming, so that a film does not jump.
 * A flat channel beside one with a figure keeps its light, as the figure's background. */
static double veil_level(const float *sorted, gsize count, const BbValues *values,
                         const Faintness *faint) {
  const double usual = 0.85 * CLAMP((range_of(sorted, count) - 0.05) / 0.15, 0, 1) *
                       CLAMP(log10(BB_WIDEST_ZOOM / values->span), 0, 1);
  return darkest_of(sorted, count) * (usual + faint->degree * (1 - faint->left - usual));
}

/* The means over the field, and the part of them that levels are taken from. */
typedef struct {
  float *means;
  int cells[2];
  int first[2], taken[2];
} Grid;

static Grid grid_over_all(const BbField *field, int threads) {
  const double side = sqrt((double)field->width * field->height) / GRID;
  const int columns = CLAMP((int)lround(field->width / side), 1, field->width);
  const int rows = CLAMP((int)lround(field->height / side), 1, field->height);
  return (Grid){
      bb_field_means(field, columns, rows, threads), {columns, rows}, {0, 0}, {columns, rows}};
}

/* The square's first line of cells along the long axis. */
static int place_square(const Grid *grid, int axis, int channels) {
  const int side = grid->taken[axis];
  const int last = grid->cells[axis] - side;
  g_autofree double *before = g_new0(double, grid->cells[axis] + 1); /* all light before a line */
  const float *mean = grid->means;
  for (int y = 0; y < grid->cells[1]; y++)
    for (int x = 0; x < grid->cells[0]; x++)
      for (int k = 0; k < channels; k++)
        before[1 + (axis ? y : x)] += *mean++;
  for (int line = 0; line < grid->cells[axis]; line++)
    before[line + 1] += before[line];
  int best = 0;
  for (int at = 1; at <= last; at++)
    best = before[at + side] - before[at] > before[best + side] - before[best] ? at : best;
  int at = last / 2;
  while (at != best &&
         before[at + side] - before[at] < ENOUGH_LIGHT * (before[best + side] - before[best]))
    at += best > at ? 1 : -1;
  return at;
}

/* The span is that of the shorter side, so the central square shows the same on a canvas of any
 * shape. A mere ribbon has too few pixels in it. */
static Grid grid_over_square(const BbField *field, int threads) {
  const int axis = field->height > field->width;
  const int shorter = MIN(field->width, field->height);
  const int longer = MAX(field->width, field->height);
  if (shorter < LEAST_SIDE || longer / shorter >= LONGEST_SHAPE)
    return grid_over_all(field, threads);
  const int side = MIN(GRID, shorter);
  Grid grid = {NULL, {side, side}, {0, 0}, {side, side}};
  grid.cells[axis] = MIN(side + 2 * (int)lround(0.5 * side * (longer - shorter) / shorter), longer);
  grid.means = bb_field_means(field, grid.cells[0], grid.cells[1], threads);
  grid.first[axis] = place_square(&grid, axis, field->channels);
  return grid;
}

/* Each channel's `count` levels, in order. */
static float *sorted_levels(const BbField *field, const BbValues *values, gsize *count) {
  const int threads = bb_threads(values);
  const Grid grid = values->tone == BB_TONE_AUTO ? grid_over_square(field, threads)
                                                 : grid_over_all(field, threads);
  *count = (gsize)grid.taken[0] * grid.taken[1];
  g_autofree float *means = grid.means;
  float *all = g_new0(float, *count * field->channels);
  for (int k = 0; k < field->channels; k++) {
    float *sorted = all + k * *count;
    for (gsize i = 0; i < *count; i++) {
      const gsize row = grid.first[1] + i / grid.taken[0];
      const gsize column = grid.first[0] + i % grid.taken[0];
      sorted[i] = means[(row * grid.cells[0] + column) * field->channels + k];
    }
    qsort(sorted, *count, sizeof *sorted, bb_compare_floats);
  }
  return all;
}

static void measure_auto(const BbField *field, const BbValues *values, BbLevels *levels) {
  gsize count = 0;
  g_autofree float *all = sorted_levels(field, values, &count);
  const gboolean veiled = field->cascade && values->smooth != 0;
  const Faintness faint = veiled ? faintness_of(field, values, all, count) : (Faintness){0};
  for (int k = 0; k < field->channels; k++) {
    float *sorted = all + k * count;
    const double least_white = faint.least_white * darkest_of(sorted, count);
    levels[k].veil = veiled ? veil_level(sorted, count, values, &faint) : 0;
    for (gsize i = 0; i < count; i++)
      sorted[i] = MAX(sorted[i] - (float)levels[k].veil, 0);
    fit_auto(sorted, count, least_white, &levels[k]);
  }
  dim_to_keys(values, field->channels, levels);
}

static void measure_steady(const BbField *field, const BbValues *values, BbLevels *levels) {
  gsize count = 0;
  g_autofree float *all = sorted_levels(field, values, &count);
  for (int k = 0; k < field->channels; k++)
    levels[k].white =
        MAX(PEAK_OVER_BRIGHTEST * mean_between(all + k * count, count, 0.99, 1), values->held[k]);
}

/* Smoothing makes densities that no pixel had, so empty bins get ranks in between. */
static float *ranks_of(const guint32 *bins) {
  float *ranks = g_new0(float, BB_RANK_BINS);
  double lit = 0;
  for (int bin = 1; bin < BB_RANK_BINS; bin++)
    lit += bins[bin];
  double below = 0;
  int last = 0;
  for (int bin = 1; bin < BB_RANK_BINS; bin++) {
    ranks[bin] = last ? 1 : 0;
    if (!bins[bin])
      continue;
    /* Under the dimmest pixel, ranks fall to zero within four octaves. */
    int from = last ? last : MAX(bin - (4 << (23 - BB_RANK_SHIFT)), 0);
    for (int i = from + 1; i <= bin; i++)
      ranks[i] = (float)((below + (double)bins[bin] * (i - from) / (bin - from)) / lit);
    below += bins[bin];
    last = bin;
  }
  return ranks;
}

typedef struct {
  GMutex mutex;
  BbLevels *levels;
  guint32 *bins; /* or NULL */
  gsize stride;  /* from one channel's bins to the next one's */
} Census;

static void count_pixels(const BbField *field, int part, int parts, gpointer data) {
  Census *census = data;
  const gsize channels = field->channels;
  const gsize length = field->width * channels;
  g_autofree float *row = g_new(float, length);
  g_autofree float *greatest = g_new0(float, length);
  g_autofree guint32 *bins = census->bins ? g_new0(guint32, channels * BB_RANK_BINS) : NULL;
  for (gint64 y = (gint64)field->height * part / parts;
       y < (gint64)field->height * (part + 1) / parts; y++) {
    field->read_row(field, (int)y, row);
    for (gsize i = 0; i < length; i++)
      greatest[i] = MAX(greatest[i], row[i]);
    for (gsize k = 0; bins && k < channels; k++)
      for (gsize i = k; i < length; i += channels)
        bins[k * census->stride + bb_rank_bin(row[i])]++;
  }
  bb_lock(&census->mutex);
  for (gsize i = 0; i < length; i++)
    census->levels[i % channels].white = MAX(census->levels[i % channels].white, greatest[i]);
  for (gsize i = 0; bins && i < channels * BB_RANK_BINS; i++)
    census->bins[i] += bins[i];
  bb_unlock(&census->mutex);
}

static void measure_pixels(const BbField *field, const BbValues *values, BbLevels *levels) {
  const gsize channels = field->channels;
  g_autofree guint32 *bins =
      values->tone == BB_TONE_EQUALIZE ? g_new0(guint32, channels * BB_RANK_BINS) : NULL;
  Census census = {.levels = levels,
                   .bins = bins,
                   .stride = values->balance == BB_BALANCE_JOINT ? 0 : BB_RANK_BINS};
  g_mutex_init(&census.mutex);
  bb_field_share(field, bb_threads(values), count_pixels, &census);
  g_mutex_clear(&census.mutex);
  for (gsize k = 0; bins && k < channels; k++)
    levels[k].ranks = ranks_of(bins + k * census.stride);
}

/* All channels take the scale of the brightest, and the haze of the clearest, so that none loses
 * its halo. */
static void join(BbLevels *levels, int channels) {
  BbLevels joint = {.haze = INFINITY};
  for (int k = 0; k < channels; k++) {
    joint.typical = levels[k].white > joint.white ? levels[k].typical : joint.typical;
    joint.white = MAX(joint.white, levels[k].white);
    joint.haze = levels[k].white > 0 ? MIN(joint.haze, levels[k].haze) : joint.haze;
  }
  for (int k = 0; k < channels && joint.white > 0; k++)
    levels[k] = (BbLevels){joint.white,     joint.haze,     joint.typical,
                           levels[k].ranks, levels[k].veil, levels[k].dimming};
}

static void fix_levels(const BbValues *values, int channel, BbLevels *levels) {
  const double white = bb_at(&values->white_level, channel);
  const double mid = bb_at(&values->mid_level, channel);
  if (white == 0 || values->tone == BB_TONE_EQUALIZE)
    return;
  *levels = (BbLevels){white, white * bb_at(&values->haze_level, channel),
                       mid > 0 ? mid : levels->typical};
  if (values->tone == BB_TONE_AUTO)
    levels->veil = bb_at(&values->veil_level, channel);
}

static void measure(const BbField *field, const BbValues *values, BbLevels *levels) {
  memset(levels, 0, field->channels * sizeof *levels);
  /* The greatest pixel jumps from frame to frame, so a film takes its white from the grid. */
  const gboolean steady = values->steady || values->frames > 1;
  if (values->tone == BB_TONE_AUTO)
    measure_auto(field, values, levels);
  else if (steady && values->tone != BB_TONE_EQUALIZE)
    measure_steady(field, values, levels);
  else
    measure_pixels(field, values, levels);
  if (values->balance == BB_BALANCE_JOINT || values->color_by != BB_COLOR_BY_LENGTH)
    join(levels, field->channels);
  for (int k = 0; k < field->channels; k++)
    fix_levels(values, k, &levels[k]);
}

/* A field in which every channel holds the sum of another's channels. */
typedef struct {
  BbField field;
  const BbField *parts;
} SumField;

static void read_sum_row(const BbField *field, int y, float *row) {
  const BbField *parts = ((const SumField *)field)->parts;
  parts->read_row(parts, y, row);
  for (float *pixel = row; pixel < row + (gsize)field->width * field->channels;
       pixel += field->channels) {
    for (int k = 1; k < field->channels; k++)
      pixel[0] += pixel[k];
    for (int k = 1; k < field->channels; k++)
      pixel[k] = pixel[0];
  }
}

void bb_measure_levels(const BbField *field, const BbValues *values, BbLevels *levels) {
  if (!bb_tones_sum(values)) {
    measure(field, values, levels);
    return;
  }
  SumField sum = {*field, field};
  sum.field.read_row = read_sum_row;
  sum.field.another_reader = NULL;
  BbValues reading = *values;
  reading.threads = field->another_reader ? 1 : values->threads;
  measure(&sum.field, &reading, levels);
}
