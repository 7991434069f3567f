#include "store/record.h"

#include "base/error.h"

BbRecord *bb_record_new(const BbSettings *settings) {
  BbRecord *record = g_new0(BbRecord, 1);
  record->settings = *settings;
  record->done = g_array_new(FALSE, FALSE, sizeof(BbRange));
  return record;
}

void bb_record_free(BbRecord *record) {
  if (!record)
    return;
  bb_map_free(record->map);
  bb_histogram_free(record->histogram);
  g_array_unref(record->done);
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
  return bb_fail(error, BB_ERROR_SETTING,
                 _("%s: the stored counts were made with “%s”, and cannot serve for “%s”"),
                 setting->key, stored, given);
}

typedef struct {
  BbField field;
  const BbHistogram *histogram;
  double scale;
} RecordField;

static void read_row(const BbField *field, int y, float *row) {
  const RecordField *self = (const RecordField *)field;
  bb_histogram_row(self->histogram, y, self->scale, row);
}

BbField *bb_record_field(const BbRecord *record) {
  const BbValues *values = &record->settings.values;
  const BbView *view = &record->histogram->view;
  double samples = (double)MAX(bb_record_samples(record), 1);
  BbDomain domain;
  bb_domain_init(&domain, values, view->mirror);
  RecordField *self = g_new(RecordField, 1);
  *self = (RecordField){{view->width, view->height, bb_channels(values),
                         bb_hits_per_density(values, samples), read_row},
                        record->histogram,
                        domain.measure * bb_half_to_the(record->map->unit) / samples /
                            (view->pixel * view->pixel)};
  return &self->field;
}
