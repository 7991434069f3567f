#include "tone/field.h"

#include <string.h>

typedef struct {
  BbZoomField head;
  float *density;
} Stored;

/* One block, since a field is freed as one. */
typedef struct {
  Stored whole;
  BbCascadeFields cascade;
  Stored classes[BB_CLASSES][2];
  float numbers[];
} Copy;

double bb_hits_per_density(const BbValues *values, double samples) {
  const double *region = values->region.v;
  double measure = (region[1] - region[0]) * (region[3] > region[2] ? region[3] - region[2] : 1);
  double pixel = bb_pixel_side(values);
  return samples * pixel * pixel / measure;
}

/* A zoom's field is known by this function. */
static void read_zoom_row(const BbField *field, int y, float *row) {
  ((const BbZoomField *)field)->read_row(field, y, row);
}

void bb_field_set_cascade(BbZoomField *field, const BbCascadeFields *cascade) {
  field->read_row = field->field.read_row;
  field->field.read_row = read_zoom_row;
  field->cascade = cascade;
}

const BbCascadeFields *bb_field_cascade(const BbField *field) {
  return field->read_row == read_zoom_row ? ((const BbZoomField *)field)->cascade : NULL;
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
  memcpy(row, ((const Stored *)field)->density + y * length, length * sizeof *row);
}

static gsize size_of(int width, int height, int channels, int shift) {
  return (gsize)bb_cells_for(width, shift) * bb_cells_for(height, shift) * channels;
}

/* Takes its room from `*numbers`. */
static const BbField *store(const BbField *from, int width, int height, Stored *to,
                            float **numbers) {
  *to = (Stored){{{width, height, from->channels, from->hits_per_density, read_copy}}, *numbers};
  *numbers += size_of(width, height, from->channels, 0);
  if (width < from->width || height < from->height)
    fill_means(from, width, height, to->density);
  else
    for (int y = 0; y < height; y++)
      from->read_row(from, y, to->density + (gsize)y * width * from->channels);
  return &to->head.field;
}

/* The finest grid for a class in a shrunk copy that is no finer than its own. */
static int shift_in_copy(const BbField *class, int width, int height) {
  int shift = 0;
  while (bb_cells_for(width, shift) > class->width || bb_cells_for(height, shift) > class->height)
    shift++;
  return shift;
}

BbField *bb_field_copy(const BbField *field, int longest) {
  const int factor = (MAX(field->width, field->height) - 1) / longest + 1;
  const int width = MAX(field->width / factor, 1);
  const int height = MAX(field->height / factor, 1);
  gsize size = size_of(width, height, field->channels, 0);
  for (int c = 0; bb_field_cascade(field) && c < BB_CLASSES; c++)
    size += 2 * size_of(width, height, field->channels,
                        shift_in_copy(bb_field_cascade(field)->classes[c].sum, width, height));
  Copy *copy = g_malloc(sizeof *copy + size * sizeof(float));
  float *numbers = copy->numbers;
  store(field, width, height, &copy->whole, &numbers);
  if (!bb_field_cascade(field))
    return &copy->whole.head.field;
  copy->cascade = *bb_field_cascade(field);
  bb_field_set_cascade(&copy->whole.head, &copy->cascade);
  for (int c = 0; c < BB_CLASSES; c++) {
    BbClassFields *class = &copy->cascade.classes[c];
    class->shift = shift_in_copy(class->sum, width, height);
    const int columns = bb_cells_for(width, class->shift);
    const int rows = bb_cells_for(height, class->shift);
    for (int k = 0; k < field->channels; k++)
      class->hit[k] *= (double)columns * rows / class->sum->width / class->sum->height;
    class->sum = store(class->sum, columns, rows, &copy->classes[c][0], &numbers);
    class->difference = store(class->difference, columns, rows, &copy->classes[c][1], &numbers);
  }
  return &copy->whole.head.field;
}
