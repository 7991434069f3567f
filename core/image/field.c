#include "image/field.h"

#include "base/pool.h"
#include "base/threads.h"
#include "base/vectors.h"

#include <string.h>

enum { PIXELS_PER_THREAD = 1 << 18 };

typedef struct {
  BbField field;
  float *density;
} Stored;

/* One block, since a field is freed as one. */
typedef struct {
  Stored whole, wide; /* with the same numbers */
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

static int block_start(int block, int blocks, int length) {
  return (int)((gint64)block * length / blocks);
}

typedef struct {
  GPtrArray *readers; /* for the parts after the first */
  const BbField *field;
  BbPartFunc read;
  gpointer data;
  int parts, next;
} Sharing;

static void read_parts(G_GNUC_UNUSED int worker, gpointer data) {
  Sharing *self = data;
  for (int part; (part = g_atomic_int_add(&self->next, 1)) < self->parts;)
    self->read(part && self->readers->len ? self->readers->pdata[part - 1] : self->field, part,
               self->parts, self->data);
}

void bb_field_share(const BbField *field, int threads, BbPartFunc read, gpointer data) {
  g_autoptr(GPtrArray) readers = g_ptr_array_new_with_free_func(g_free);
  int parts = (int)CLAMP((gint64)field->width * field->height / PIXELS_PER_THREAD, 1, threads);
  for (int part = 1; field->another_reader && part < parts; part++) {
    BbField *reader = field->another_reader(field, part);
    if (reader)
      g_ptr_array_add(readers, reader);
    else
      parts = part;
  }
  bb_parallel(parts, read_parts, &(Sharing){readers, field, read, data, parts});
}

BB_INLINE void part_channels(const float *row, gsize channels, gsize width, float *const *planes,
                             gsize first) {
  for (gsize k = 0; k < channels; k++)
    for (gsize x = 0; x < width; x++)
      planes[k][first + x] = row[x * channels + k];
}

BB_VECTORISED void bb_field_read_planes(const BbField *field, int first, int rows,
                                        float *const *planes) {
  const gsize width = field->width;
  g_autofree float *row = g_new(float, width * field->channels);
  for (int y = 0; y < rows; y++) {
    field->read_row(field, first + y, row);
    if (field->channels == 3) /* Only a known number is vectorised. */
      part_channels(row, 3, width, planes, y * width);
    else
      part_channels(row, field->channels, width, planes, y * width);
  }
}

typedef struct {
  int columns, rows;
  float *means;
} Grid;

BB_VECTORISED static void fill_means(const BbField *field, int part, int parts, gpointer data) {
  const int columns = ((const Grid *)data)->columns;
  const int rows = ((const Grid *)data)->rows;
  const gsize channels = field->channels;
  const gsize length = field->width * channels;
  g_autofree float *row = g_new(float, length);
  g_autofree double *sums = g_new(double, length);
  for (int block_y = block_start(part, parts, rows); block_y < block_start(part + 1, parts, rows);
       block_y++) {
    float *means = ((const Grid *)data)->means + channels * columns * block_y;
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

float *bb_field_means(const BbField *field, int columns, int rows, int threads) {
  float *means = g_new0(float, (gsize)columns *rows * field->channels);
  bb_field_share(field, threads, fill_means, &(Grid){columns, rows, means});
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
  *to = (Stored){{width, height, from->channels, from->hits_per_density, read_copy}, *numbers};
  const double area = (double)width / from->width * height / from->height;
  to->field.usual_hit = from->usual_hit * area;
  for (int k = 0; k < from->channels; k++)
    to->field.sample_light[k] = from->sample_light[k] * area;
  *numbers += size_of(width, height, from->channels, 0);
  if (width < from->width || height < from->height)
    fill_means(from, 0, 1, &(Grid){width, height, to->density});
  else
    for (int y = 0; y < height; y++)
      from->read_row(from, y, to->density + (gsize)y * width * from->channels);
  return &to->field;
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
  for (int c = 0; field->cascade && c < BB_CLASSES; c++)
    size += 2 * size_of(width, height, field->channels,
                        shift_in_copy(field->cascade->classes[c].sum, width, height));
  Copy *copy = g_malloc(sizeof *copy + size * sizeof(float));
  float *numbers = copy->numbers;
  store(field, width, height, &copy->whole, &numbers);
  if (!field->cascade)
    return &copy->whole.field;
  copy->cascade = *field->cascade;
  copy->wide = copy->whole;
  copy->cascade.wide = copy->cascade.wide ? &copy->wide.field : NULL;
  copy->whole.field.cascade = &copy->cascade;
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
  return &copy->whole.field;
}
