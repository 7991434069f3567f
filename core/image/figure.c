#include "image/figure.h"

#include <math.h>

enum { GRID = 16, CELLS = GRID * GRID };

/* Noise, and the trail of a single orbit, have as much energy in the difference of the halves as in
 * their sum. A shape counts by what it has beyond this many times that. */
static const double SIGNIFICANT = 2;
static const double CLEAR = 10;

/* A channel on a coarse grid, less the plane that fits it best. */
typedef struct {
  double mean, rest[CELLS];
} Shape;

static void remove_slope(Shape *shape, int stride) {
  double along = 0;
  double length = 0;
  double places[CELLS];
  for (int i = 0; i < CELLS; i++) {
    const int line = i / stride % GRID;
    places[i] = line - (GRID - 1) / 2.0;
    along += shape->rest[i] * places[i];
    length += places[i] * places[i];
  }
  for (int i = 0; i < CELLS; i++)
    shape->rest[i] -= along / length * places[i];
}

static void read_shapes(const BbField *field, int threads, Shape *shapes) {
  const int columns = MIN(field->width, GRID);
  const int rows = MIN(field->height, GRID);
  g_autofree float *means = bb_field_means(field, columns, rows, threads);
  for (int k = 0; k < field->channels; k++) {
    Shape *shape = &shapes[k];
    shape->mean = 0;
    for (int i = 0; i < CELLS; i++) {
      const int cell = i / GRID * rows / GRID * columns + i % GRID * columns / GRID;
      shape->rest[i] = means[cell * field->channels + k];
      shape->mean += shape->rest[i] / CELLS;
    }
    for (int i = 0; i < CELLS; i++)
      shape->rest[i] -= shape->mean;
    remove_slope(shape, 1);
    remove_slope(shape, GRID);
  }
}

static double covariance(const Shape *a, const Shape *b) {
  double sum = 0;
  for (int i = 0; i < CELLS; i++)
    sum += a->rest[i] * b->rest[i];
  return sum / CELLS;
}

/* The figure is in the lightest class. Where a border between classes crosses the picture, that
 * class has a shape too, but the next one has the opposite. */
double bb_figure_contrast(const BbField *field, int threads, double *clarity) {
  const BbCascadeFields *cascade = field->cascade;
  g_autofree Shape *differences = g_new(Shape, (gsize)(BB_CLASSES + 1) * BB_MAX_CHANNELS);
  Shape(*sums)[BB_MAX_CHANNELS] = (Shape(*)[BB_MAX_CHANNELS])(differences + BB_MAX_CHANNELS);
  read_shapes(cascade->classes[0].difference, threads, differences);
  for (int c = 0; c < BB_CLASSES; c++)
    read_shapes(cascade->classes[c].sum, threads, sums[c]);
  double most = 0;
  *clarity = 0;
  for (int k = 0; k < field->channels; k++) {
    double mean = cascade->wash[k];
    for (int c = 0; c < BB_CLASSES; c++)
      mean += sums[c][k].mean;
    const double energy =
        covariance(&sums[0][k], &sums[0][k]) + MIN(covariance(&sums[0][k], &sums[1][k]), 0);
    const double noise = covariance(&differences[k], &differences[k]);
    if (energy > SIGNIFICANT * noise && sqrt(energy - SIGNIFICANT * noise) > most * mean) {
      most = sqrt(energy - SIGNIFICANT * noise) / mean;
      *clarity =
          energy < CLEAR * noise ? (energy / noise - SIGNIFICANT) / (CLEAR - SIGNIFICANT) : 1;
    }
  }
  return most;
}
