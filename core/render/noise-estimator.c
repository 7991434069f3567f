#include "render/noise-estimator.h"

#include "image/grain.h"
#include "kernel/random.h"

#include <math.h>

enum { PATCH = 4, MOST_PATCHES = 2048, MOST_PROBES = 8 };

static const double PROBE_SPACING = 1.3; /* in samples, from one kept probe to the next */
static const double READ_SPACING = 1.03; /* closer readings are worked out, not measured */
static const double DARK_FLOOR = 0.05;   /* of the channel's mean, under a pixel's scale */
static const double LEAST_NOISE = 1e-6;  /* stands for none, since 0 stands for unknown */
static const double FASTEST_DECAY = 1.5; /* variance falls as samples^−1 to samples^−1.5 */

/* The watched cells' counts per sample, at one moment. */
typedef struct {
  double samples;
  double *levels;
} Probe;

struct BbNoiseEstimator {
  int channels;
  gboolean as_one; /* the channels are parts of one picture */
  int patch_cells, count;
  guint32 *cells;
  Probe probes[MOST_PROBES]; /* the newest first */
  double samples, noise;     /* the last measurement */
  unsigned lit;              /* the channels that have shown light, one bit each */
};

static void watch_patch(BbNoiseEstimator *estimator, const BbView *view, guint64 corner) {
  for (int y = 0; y < MIN(PATCH, view->rows); y++)
    for (int x = 0; x < MIN(PATCH, view->columns); x++)
      estimator->cells[estimator->count++] = corner + (guint64)y * view->columns + x;
}

BbNoiseEstimator *bb_noise_estimator_new(const BbHistogram *histogram, double samples,
                                         double noise) {
  const BbView *view = &histogram->view;
  const int width = MIN(PATCH, view->columns);
  const int height = MIN(PATCH, view->rows);
  const guint64 across = view->columns / width;
  const guint64 all = across * (view->rows / height);
  const guint64 patches = MIN(all, MOST_PATCHES);
  BbNoiseEstimator *estimator = g_new0(BbNoiseEstimator, 1);
  *estimator = (BbNoiseEstimator){.channels = histogram->channels,
                                  .as_one = view->sums_channels,
                                  .patch_cells = width * height,
                                  .cells = g_new(guint32, (gsize)MOST_PATCHES * width * height),
                                  .samples = samples,
                                  .noise = noise};
  for (guint64 i = 0; i < patches; i++) {
    guint64 first = i * all / patches;
    guint64 patch = first + bb_random(0, i) % ((i + 1) * all / patches - first);
    watch_patch(estimator, view, patch / across * height * view->columns + patch % across * width);
  }
  return estimator;
}

gboolean bb_noise_estimator_sees_all(const BbNoiseEstimator *estimator) {
  return estimator->as_one ? estimator->lit != 0
                           : estimator->lit == (1U << estimator->channels) - 1;
}

/* Dark cells add nothing to the measure, so leaving them out does not change it. */
gboolean bb_noise_estimator_aim(BbNoiseEstimator *estimator, const BbHistogram *histogram) {
  const BbView *view = &histogram->view;
  const gsize channels = estimator->channels;
  gsize lit[BB_MAX_CHANNELS] = {0};
  gboolean misses = FALSE;
  for (gsize i = 0; i < histogram->size; i++)
    if (bb_histogram_get(histogram, i) > 0) {
      lit[i % channels]++;
      misses |= !(estimator->lit >> i % channels & 1);
    }
  if (!misses)
    return FALSE;
  for (int i = 0; i < MOST_PROBES; i++) {
    g_free(estimator->probes[i].levels);
    estimator->probes[i] = (Probe){0};
  }
  estimator->noise = estimator->count = 0;
  gsize seen[BB_MAX_CHANNELS] = {0};
  for (gsize i = 0; i < histogram->size; i++) {
    const gsize k = i % channels;
    const int x = (int)(i / channels % view->columns);
    const int y = (int)(i / channels / view->columns);
    if (bb_histogram_get(histogram, i) > 0 &&
        seen[k]++ % (lit[k] / (MOST_PATCHES / channels) + 1) == 0)
      watch_patch(estimator, view,
                  (guint64)MIN(y, MAX(view->rows - PATCH, 0)) * view->columns +
                      MIN(x, MAX(view->columns - PATCH, 0)));
  }
  return TRUE;
}

void bb_noise_estimator_free(BbNoiseEstimator *estimator) {
  if (!estimator)
    return;
  for (int i = 0; i < MOST_PROBES; i++)
    g_free(estimator->probes[i].levels);
  g_free(estimator->cells);
  g_free(estimator);
}

/* The mean squared change, against local brightness. */
static double change_between(const BbNoiseEstimator *estimator, const Probe *now,
                             const Probe *then) {
  const gsize channels = estimator->channels;
  double changes[BB_MAX_CHANNELS] = {0};
  double means[BB_MAX_CHANNELS] = {0};
  for (gsize k = 0; k < channels; k++) {
    double mean = 0;
    for (int i = 0; i < estimator->count; i++)
      mean += now->levels[i * channels + k];
    mean /= estimator->count;
    means[k] = mean;
    for (int first = 0; mean > 0 && first < estimator->count; first += estimator->patch_cells) {
      double local = 0;
      double squares = 0;
      for (int i = first; i < first + estimator->patch_cells; i++) {
        double change = now->levels[i * channels + k] - then->levels[i * channels + k];
        local += now->levels[i * channels + k];
        squares += change * change;
      }
      changes[k] += squares / ((local / estimator->patch_cells + DARK_FLOOR * mean) * mean *
                               estimator->count);
    }
  }
  return bb_joint_variance(changes, means, estimator->channels, estimator->as_one);
}

/* The newest probe with at most this many samples, or NULL. */
static const Probe *probe_before(const BbNoiseEstimator *estimator, double samples) {
  for (int i = 0; i < MOST_PROBES && estimator->probes[i].levels; i++)
    if (estimator->probes[i].samples <= samples)
      return &estimator->probes[i];
  return NULL;
}

/* The change since an earlier probe is its variance less the present one. With variance falling as
 * samples^−decay, two probes give both the decay and the present variance. */
static double variance_at(const BbNoiseEstimator *estimator, const Probe *now) {
  const Probe *half = probe_before(estimator, now->samples / 1.7);
  if (!half || !estimator->lit)
    return 0;
  const Probe *quarter = probe_before(estimator, half->samples / 1.9);
  const double change = change_between(estimator, now, half);
  const double older = quarter ? change_between(estimator, now, quarter) : 0;
  double decay = 1;
  while (quarter && decay < FASTEST_DECAY &&
         older * (pow(now->samples / half->samples, decay) - 1) >
             change * (pow(now->samples / quarter->samples, decay) - 1))
    decay += 1.0 / 64;
  return MAX(change / (pow(now->samples / half->samples, decay) - 1), LEAST_NOISE * LEAST_NOISE);
}

static void keep(BbNoiseEstimator *estimator, Probe probe) {
  g_free(estimator->probes[MOST_PROBES - 1].levels);
  for (int i = MOST_PROBES - 1; i > 0; i--)
    estimator->probes[i] = estimator->probes[i - 1];
  estimator->probes[0] = probe;
}

double bb_noise_estimator_read(BbNoiseEstimator *estimator, const BbDevice *device,
                               double samples) {
  gboolean due = samples >= PROBE_SPACING * estimator->probes[0].samples;
  if (due || samples >= READ_SPACING * estimator->samples) {
    gsize count = (gsize)estimator->count * estimator->channels;
    Probe now = {samples, g_new(double, count)};
    device->peek(device, estimator->cells, estimator->count, now.levels);
    for (gsize i = 0; i < count; i += estimator->channels)
      for (int k = 0; k < estimator->channels; k++) {
        now.levels[i + k] /= samples;
        estimator->lit |= (unsigned)(now.levels[i + k] > 0) << k;
      }
    double variance = variance_at(estimator, &now);
    estimator->noise =
        variance > 0 ? sqrt(variance) : estimator->noise * sqrt(estimator->samples / samples);
    estimator->samples = samples;
    if (due)
      keep(estimator, now);
    else
      g_free(now.levels);
  }
  return estimator->noise * sqrt(estimator->samples / samples);
}
