#include "tone/field.h"

#include <string.h>

typedef struct {
  BbField field;
  float density[];
} Copy;

double bb_hits_per_density(const BbValues *values, double samples) {
  const double *region = values->region.v;
  double measure = (region[1] - region[0]) * (region[3] > region[2] ? region[3] - region[2] : 1);
  double pixel = bb_pixel_side(values);
  return samples * pixel * pixel / measure;
}

static int block_start(int block, int blocks, int length) {
  return (int)((gint64)block * length / blocks);
}

static void fill_means(const BbField *field, int columns, int rows, float *means) {
  const gsize channels = field->channels;
  const gsize length = field->width * channels;
  g_autofree float *row = g_new(float, length);
  g_autofree double *sums = g_new(double, length);
  for (int block_y = 0; block_y < rows; block_y++) {
    int top = block_start(block_y, rows, field->height);
    int bottom = block_start(block_y + 1, rows, field->height);
    memset(sums, 0, length * sizeof *sums);
    for (int y = top; y < bottom; y++) {
      field->read_row(field, y, row);
      for (gsize i = 0; i < length; i++)
        sums[i] += row[i];
    }
    for (int block_x = 0; block_x < columns; block_x++) {
      int left = block_start(block_x, columns, field->width);
      int right = block_start(block_x + 1, columns, field->width);
      for (gsize k = 0; k < channels; k++) {
        double sum = 0;
        for (int x = left; x < right; x++)
          sum += sums[x * channels + k];
        *means++ = (float)(sum / (right - left) / (bottom - top));
      }
    }
  }
}

float *bb_field_means(const BbField *field, int columns, int rows) {
  float *means = g_new0(float, (gsize)columns *rows * field->channels);
  fill_means(field, columns, rows, means);
  return means;
}

static void read_copy(const BbField *field, int y, float *row) {
  gsize length = (gsize)field->width * field->channels;
  memcpy(row, ((const Copy *)field)->density + y * length, length * sizeof *row);
}

BbField *bb_field_copy(const BbField *field, int longest) {
  int factor = (MAX(field->width, field->height) - 1) / longest + 1;
  int width = MAX(field->width / factor, 1);
  int height = MAX(field->height / factor, 1);
  gsize length = (gsize)width * field->channels;
  Copy *copy = g_malloc(sizeof *copy + length * height * sizeof(float));
  copy->field = (BbField){width, height, field->channels, field->hits_per_density, read_copy};
  if (factor > 1)
    fill_means(field, width, height, copy->density);
  for (int y = 0; factor == 1 && y < height; y++)
    field->read_row(field, y, copy->density + y * length);
  return &copy->field;
}
