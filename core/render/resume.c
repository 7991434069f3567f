#include "render/resume.h"

#include "base/error.h"
#include "render/needs.h"
#include "render/picture-noise.h"
#include "store/checkpoint.h"

#include <math.h>
#include <string.h>

/* A shard's samples are a part of its total, so neither may change. */
static gboolean same_shard(const BbValues *stored, const BbValues *given, GError **error) {
  if (memcmp(stored->shard, given->shard, sizeof given->shard) != 0)
    return bb_refuse(error, "shard", _("shard: it holds shard %d/%d, not %d/%d"), stored->shard[0],
                     stored->shard[1], given->shard[0], given->shard[1]);
  if (given->shard[1] > 1 && stored->samples != given->samples)
    return bb_refuse(error, "samples", _("samples: it is a shard of %.0f, not of %.0f"),
                     stored->samples, given->samples);
  return TRUE;
}

/* Replaces `*record` by the checkpoint if that holds more, and frees neither. */
static gboolean prefer_checkpoint(const BbSettings *settings, BbRecord **record, GError **error) {
  const char *path = settings->checkpoint;
  g_autoptr(BbRecord) stored =
      bb_checkpoint_read(path, *record ? BB_READ_HEAD : BB_READ_ALL, error);
  if (!stored)
    return FALSE;
  if (!bb_record_matches(stored, settings, error) ||
      !same_shard(&stored->settings.values, &settings->values, error)) {
    g_autofree char *name = g_filename_display_name(path);
    g_prefix_error(error, _("Cannot resume from “%s”: "), name);
    return FALSE;
  }
  if (*record && bb_record_holds(*record, stored))
    return TRUE;
  if (*record && !bb_record_holds(stored, *record)) {
    g_autofree char *name = g_filename_display_name(path);
    return bb_refuse(error, "checkpoint",
                     _("checkpoint: “%s” and this picture each have samples that the other lacks. "
                       "Give another file"),
                     name);
  }
  *record = stored->current.histogram ? g_steal_pointer(&stored)
                                      : bb_checkpoint_read(path, BB_READ_ALL, error);
  return *record != NULL;
}

BbRecord *bb_resume(const BbSettings *settings, BbRecord *earlier, GError **error) {
  BbRecord *record = earlier;
  if (record && !bb_record_matches(record, settings, error))
    return NULL;
  if (settings->checkpoint[0] && g_file_test(settings->checkpoint, G_FILE_TEST_EXISTS) &&
      !prefer_checkpoint(settings, &record, error))
    return NULL;
  if (!record || record->provisional) {
    if (record != earlier)
      bb_record_free(record);
    BbHistogram *histogram =
        bb_histogram_new(bb_view_of(&settings->values), bb_channels(&settings->values), error);
    if (!histogram)
      return NULL;
    record = bb_record_new(settings);
    record->current.histogram = histogram;
  }
  record->settings = *settings;
  g_clear_pointer(&record->missing_shards, g_free);
  if (record != earlier)
    bb_record_free(earlier);
  return record;
}

/* The samples that the record would have at the first of these limits, at its pace so far. */
static double samples_at(const BbRecord *record, BbLimits limits) {
  const double samples = (double)bb_record_samples(record);
  double least = limits.samples > 0 ? limits.samples : INFINITY;
  if (limits.seconds > 0 && record->seconds > 0)
    least = MIN(least, samples * limits.seconds / record->seconds);
  const gboolean smoothed = bb_judges_smoothed(record);
  const double noise = smoothed ? record->smoothed_noise : record->noise;
  if (limits.noise > 0 && noise > 0)
    least = MIN(least, samples * pow(noise / limits.noise, smoothed ? 1 / BB_SMOOTHED_DECAY : 2));
  return least;
}

gboolean bb_outgrows_map(const BbRecord *record, double uncounted) {
  const double least_growth = 4; /* over the plan; and half of that over what is there */
  const BbValues *values = &record->settings.values;
  BbLimits limits = bb_limits_of(values);
  limits.seconds += limits.seconds > 0 ? uncounted : 0;
  const double wanted = samples_at(record, limits);
  const gboolean grows =
      values->sampler != BB_SAMPLER_UNIFORM &&
      MIN(wanted, BB_FULL_MAP_SAMPLES) >= least_growth * samples_at(record, record->current.plan);
  /* The many hits on each of a few lines would be wasted on many lines. */
  const gboolean wastes_hits = record->current.method.hit_bits > bb_hit_bits(values) + 1;
  return (grows || wastes_hits) && isfinite(wanted) && bb_record_samples(record) > 0 &&
         wanted >= least_growth / 2 * (double)bb_record_samples(record) &&
         bb_record_estimates(record) < BB_MAX_ESTIMATES &&
         bb_render_check(values,
                         bb_record_estimates(record) *
                             (bb_histogram_bytes(values) + bb_cascade_bytes(values)),
                         NULL);
}
