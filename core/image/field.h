/* A field is a density that can be read row by row, from several threads at once. The smoother and
 * the tones take fields, so they need not know whether the numbers lie in a histogram, in a copy or
 * nowhere yet. */
#pragma once

#include "histogram/cascade.h"

typedef struct BbField BbField;

/* One class of a cascade, with a cell for each 2^shift pixels on a side. */
typedef struct {
  const BbField *sum, *difference; /* of its halves */
  int shift;
  double hit[BB_MAX_CHANNELS]; /* the density of one hit of its greatest usual weight */
} BbClassFields;

/* A zoom's picture is the sum of its classes, and of an even wash. */
typedef struct {
  BbClassFields classes[BB_CLASSES];
  double wash[BB_MAX_CHANNELS]; /* for the hits that are too rare to be seen */
  const BbField *wide;          /* the density as a wide view has it; or NULL. See dissolve.h. */
  double wide_part;
  gboolean shares_edges; /* where the lightest class is dark, so are the others */
} BbCascadeFields;

struct BbField {
  int width, height, channels;
  double hits_per_density; /* the hits that uniform samples would be expected to give */
  /* Writes width × channels numbers. */
  void (*read_row)(const BbField *field, int y, float *row);
  /* If this is not NULL, only one thread may read the field. It then gives thread `number` a field
   * of its own, or NULL if that is too many. */
  BbField *(*another_reader)(const BbField *field, int number);
  const BbCascadeFields *cascade; /* NULL unless it is a zoom */
  /* What a usual hit adds to a pixel's density, and about the most that one sample does. They are 0
   * where that is not known. */
  double usual_hit, sample_light[BB_MAX_CHANNELS];
};

/* The cells that cover this many pixels. */
static inline int bb_cells_for(int pixels, int shift) {
  return ((pixels - 1) >> shift) + 1;
}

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
float *bb_field_means(const BbField *field, int columns, int rows, int threads);

/* Writes these rows of each channel apart. */
void bb_field_read_planes(const BbField *field, int first, int rows, float *const *planes);

/* Calls `read` for each of some parts, at most `threads`, each on a thread and with a field that it
 * may read. */
typedef void (*BbPartFunc)(const BbField *field, int part, int parts, gpointer data);
void bb_field_share(const BbField *field, int threads, BbPartFunc read, gpointer data);
