#include "store/record.h"

#include "base/error.h"

#include <math.h>

/* An estimate of less weight takes more memory than it is worth, and its fireflies still show. */
static const double LEAST_WEIGHT = 0.02;

BbRecord *bb_record_new(const BbSettings *settings) {
  BbRecord *record = g_new0(BbRecord, 1);
  record->settings = *settings;
  record->done = g_array_new(FALSE, FALSE, sizeof(BbRange));
  record->current.method = bb_choose_method(&settings->values);
  record->current.plan = bb_limits_of(&settings->values);
  record->others = g_array_new(FALSE, FALSE, sizeof(BbEstimate));
  g_array_set_clear_func(record->others, (GDestroyNotify)bb_estimate_clear);
  return record;
}

void bb_record_free(BbRecord *record) {
  if (!record)
    return;
  bb_estimate_clear(&record->current);
  g_array_unref(record->done);
  g_array_unref(record->others);
  g_free(record->missing_shards);
  g_free(record);
}

static BbRange *range_at(const BbRecord *record, guint index) {
  return &g_array_index(record->done, BbRange, index);
}

guint64 bb_record_samples(const BbRecord *record) {
  guint64 samples = 0;
  for (guint i = 0; i < record->done->len; i++)
    samples += range_at(record, i)->end - range_at(record, i)->first;
  return samples;
}

void bb_record_add_range(BbRecord *record, BbRange range) {
  guint at = 0;
  while (at < record->done->len && range_at(record, at)->end < range.first)
    at++;
  while (at < record->done->len && range_at(record, at)->first <= range.end) {
    range.first = MIN(range.first, range_at(record, at)->first);
    range.end = MAX(range.end, range_at(record, at)->end);
    g_array_remove_index(record->done, at);
  }
  g_array_insert_val(record->done, at, range);
}

void bb_record_add_samples(BbRecord *record, BbRange range) {
  bb_record_add_range(record, range);
  record->current.samples += range.end - range.first;
}

BbRange bb_record_first_gap(const BbRecord *record, BbRange wanted) {
  for (guint i = 0; i < record->done->len; i++) {
    const BbRange *done = range_at(record, i);
    if (done->first <= wanted.first)
      wanted.first = MAX(wanted.first, done->end);
    else
      wanted.end = MIN(wanted.end, done->first);
  }
  wanted.end = MAX(wanted.end, wanted.first);
  return wanted;
}

gboolean bb_record_holds(const BbRecord *record, const BbRecord *other) {
  for (guint i = 0; i < other->done->len && !other->provisional; i++) {
    const BbRange gap = bb_record_first_gap(record, *range_at(other, i));
    if (gap.first < gap.end || record->provisional)
      return FALSE;
  }
  return TRUE;
}

static guint64 part_of(guint64 total, guint64 part, guint64 parts) {
  return total / parts * part + total % parts * part / parts;
}

BbRange bb_wanted_range(const BbValues *values) {
  guint64 total = values->samples > 0 ? (guint64)values->samples : 1ULL << 60;
  return (BbRange){part_of(total, values->shard[0] - 1, values->shard[1]),
                   part_of(total, values->shard[0], values->shard[1])};
}

gboolean bb_record_matches(const BbRecord *record, const BbSettings *settings, GError **error) {
  const BbSetting *setting = bb_settings_difference(&record->settings, settings, BB_RESAMPLES);
  if (!setting)
    return TRUE;
  g_autofree char *stored = bb_settings_get(&record->settings, setting);
  g_autofree char *given = bb_settings_get(settings, setting);
  return bb_refuse(error, setting->key,
                   _("%s: the stored counts were made with “%s”, and cannot serve for “%s”"),
                   setting->key, stored, given);
}

BbEstimate bb_record_estimate(const BbRecord *record, int number) {
  return number > 0 ? g_array_index(record->others, BbEstimate, number - 1) : record->current;
}

double bb_record_weight(const BbRecord *record, int number) {
  if (record->current.fixed_weight > 0)
    return bb_record_estimate(record, number).fixed_weight;
  double own = 0;
  double all = 0;
  for (int i = 0; i < bb_record_estimates(record); i++) {
    const BbEstimate estimate = bb_record_estimate(record, i);
    all += bb_estimate_weight(&estimate);
    own = i == number ? bb_estimate_weight(&estimate) : own;
  }
  return all > 0 ? own / all : number == 0;
}

void bb_record_start_estimate(BbRecord *record, BbMap *map, BbHistogram *histogram) {
  const BbValues *values = &record->settings.values;
  g_array_append_val(record->others, record->current);
  record->current = (BbEstimate){map, histogram, bb_choose_method(values), bb_limits_of(values)};
}

void bb_record_blend(BbRecord *record, BbRecord *other, double part) {
  const guint64 own = bb_record_samples(record);
  record->current.fixed_weight *= 1 - part;
  other->current.fixed_weight *= part;
  g_array_append_val(record->others, other->current);
  bb_record_add_range(record, (BbRange){own, own + other->current.samples});
  record->seconds += other->seconds;
  bb_record_set_noise(record, record->noise);
  other->current = (BbEstimate){0};
  bb_record_free(other);
}

/* noise² = Σ weight² × noise², over the estimates whose noise is known. */
void bb_record_set_noise(BbRecord *record, double own_noise) {
  record->noise = record->current.noise = own_noise;
  double variance = 0;
  double known = 0;
  for (int i = 0; record->others->len && i < bb_record_estimates(record); i++) {
    const double part = bb_record_weight(record, i) * bb_record_estimate(record, i).noise;
    variance += part * part;
    known += part > 0 ? bb_record_weight(record, i) : 0;
  }
  if (known > 0)
    record->noise = sqrt(variance) / known;
}

void bb_record_prune(BbRecord *record) {
  for (int i = bb_record_estimates(record) - 1; i > 0; i--)
    if (bb_record_weight(record, i) < LEAST_WEIGHT &&
        bb_record_estimate(record, i).samples < record->current.samples / 8) {
      g_array_remove_index(record->others, i - 1);
      bb_record_set_noise(record, record->current.noise);
    }
}

gboolean bb_record_is_dark(const BbRecord *record) {
  for (int i = 0; i < bb_record_estimates(record); i++)
    if (!bb_histogram_is_empty(bb_record_estimate(record, i).histogram))
      return FALSE;
  return TRUE;
}
