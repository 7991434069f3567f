/* A density that can be read row by row, from several threads at once. */
#pragma once

#include "settings/values.h"

typedef struct BbField {
  int width, height, channels;
  double hits_per_density; /* the hits that uniform samples would be expected to give */
  /* Writes width × channels numbers. */
  void (*read_row)(const struct BbField *field, int y, float *row);
} BbField;

/* For this many samples, at the settings' size. */
double bb_hits_per_density(const BbValues *values, double samples);

/* A copy that stands on its own, shrunk by a whole factor to at most `longest` pixels on a side.
 * The caller frees it. */
BbField *bb_field_copy(const BbField *field, int longest);

static inline void bb_field_free(BbField *field) {
  g_free(field);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BbField, bb_field_free)

/* The means over a grid of columns × rows blocks, for each channel. The grid is no finer than the
 * field. The caller frees them. */
float *bb_field_means(const BbField *field, int columns, int rows);
