/* A record's density: the weighted mean of its estimates, worked out as each row is read. */
#include "store/record.h"

typedef struct {
  BbField field;
  int count;
  const BbHistogram *histograms[BB_MAX_ESTIMATES];
  double scales[BB_MAX_ESTIMATES];
} RecordField;

static void read_row(const BbField *field, int y, float *row) {
  const RecordField *self = (const RecordField *)field;
  const gsize length = (gsize)field->width * field->channels;
  g_autofree float *other = self->count > 1 ? g_new(float, length) : NULL;
  bb_histogram_row(self->histograms[0], y, self->scales[0], row);
  for (int number = 1; number < self->count; number++) {
    bb_histogram_row(self->histograms[number], y, self->scales[number], other);
    for (gsize i = 0; i < length; i++)
      row[i] += other[i];
  }
}

BbField *bb_record_field(const BbRecord *record) {
  const BbValues *values = &record->settings.values;
  const BbView *view = &record->histogram->view;
  const double samples = (double)MAX(bb_record_samples(record), 1);
  RecordField *self = g_new(RecordField, 1);
  *self = (RecordField){{view->width, view->height, bb_channels(values),
                         bb_hits_per_density(values, samples), read_row},
                        bb_record_estimates(record)};
  for (int i = 0; i < self->count; i++) {
    const BbEstimate estimate = bb_record_estimate(record, i);
    self->histograms[i] = estimate.histogram;
    self->scales[i] = bb_record_weight(record, i) * bb_estimate_scale(&estimate, values);
  }
  return &self->field;
}
