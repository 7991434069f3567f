#include "image/dissolve.h"

#include "image/smoother.h"

#include <string.h>

typedef struct {
  BbField field;
  float numbers[];
} Dissolved;

static void read_row(const BbField *field, int y, float *row) {
  const gsize length = (gsize)field->width * field->channels;
  memcpy(row, ((const Dissolved *)field)->numbers + y * length, length * sizeof *row);
}

static void add_smoothed(Dissolved *self, const BbField *field, double part, const BbValues *values,
                         BbPool *pool) {
  const gsize length = (gsize)field->width * field->channels;
  g_autoptr(BbSmoother) smoother =
      bb_smoother_new(field, values, bb_smooths_in_strips(values), pool);
  g_autoptr(BbField) smoothed = bb_smoother_field(smoother);
  g_autofree float *row = g_new(float, length);
  for (int y = 0; y < field->height; y++) {
    smoothed->read_row(smoothed, y, row);
    for (gsize i = 0; i < length; i++)
      self->numbers[y * length + i] += (float)part * row[i];
  }
}

BbField *bb_dissolve(const BbField *field, const BbValues *values, BbPool *pool) {
  const BbCascadeFields *cascade = field->cascade;
  if (!cascade || !cascade->wide || !bb_smooths(values, TRUE))
    return NULL;
  Dissolved *self =
      g_malloc0(sizeof *self + sizeof(float) * field->width * field->height * field->channels);
  self->field = *field; /* with its cascade, by which the tones take the veil away */
  self->field.read_row = read_row;
  add_smoothed(self, field, 1 - cascade->wide_part, values, pool);
  add_smoothed(self, cascade->wide, cascade->wide_part, values, pool);
  return &self->field;
}
