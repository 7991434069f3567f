/* The counts of a render: 128 bits for each stored cell and channel. The upper 64 are nearly
 * always zero, and are kept in a table apart. */
#pragma once

#include "histogram/classes.h"
#include "orbit/view.h"

typedef struct BbHistogram BbHistogram;

/* See cascade.h. */
typedef struct {
  BbCascadePlan plan;
  int shift[BB_CLASSES]; /* a class's cells are 2^shift of the histogram's on a side */
  BbHistogram *halves[BB_CLASSES][2];
} BbCascade;

struct BbHistogram {
  BbView view;
  int channels;
  gsize size;       /* cells × channels */
  guint64 *low;     /* by cell, then by channel */
  GHashTable *high; /* &low[index] → guint64 *; NULL while there are none */
  GMutex high_mutex;
  BbCascade *cascade; /* NULL unless it is a zoom's */
};

guint64 bb_histogram_bytes(const BbValues *values);

/* All counts are 0. The view's mirror decides which cells are stored. */
BbHistogram *bb_histogram_new(BbView view, int channels, GError **error);
void bb_histogram_free(BbHistogram *histogram);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BbHistogram, bb_histogram_free)
void bb_cascade_free(BbCascade *cascade);

/* Threads may add at the same time, but not while another reads. */
void bb_histogram_add_high(BbHistogram *histogram, gsize index, guint64 high);

static inline void bb_histogram_add(BbHistogram *histogram, gsize index, guint64 amount) {
  if (G_UNLIKELY(__atomic_add_fetch(&histogram->low[index], amount, __ATOMIC_RELAXED) < amount))
    bb_histogram_add_high(histogram, index, 1);
}

/* In place of a set of channels, this says that a cell's number holds its channel too: it is an
 * index into the counts. */
enum { BB_OWN_CHANNEL = 0 };

/* How far apart the counts of two neighbouring cells lie, and which of those between are meant. */
static inline gsize bb_cell_stride(const BbHistogram *histogram, unsigned channels) {
  return channels == BB_OWN_CHANNEL ? 1 : histogram->channels;
}

static inline unsigned bb_counts_of_cell(unsigned channels) {
  return channels == BB_OWN_CHANNEL ? 1 : channels;
}

/* Adds amount × 2^exponent to a cell, in each of a set of channels. The amount is below 2³². */
static inline void bb_histogram_add_scaled(BbHistogram *histogram, gsize cell, unsigned channels,
                                           guint64 amount, unsigned exponent) {
  const guint64 low = exponent < 64 ? amount << exponent : 0;
  const guint64 high = exponent < 64 ? amount >> 1 >> (63 - exponent) : amount << (exponent - 64);
  for (unsigned left = bb_counts_of_cell(channels); left; left &= left - 1) {
    gsize index = cell * bb_cell_stride(histogram, channels) + __builtin_ctz(left);
    bb_histogram_add(histogram, index, low);
    if (high)
      bb_histogram_add_high(histogram, index, high);
  }
}

/* As bb_histogram_add(), and faster, where no other thread adds to this index meanwhile. */
static inline void bb_histogram_add_alone(BbHistogram *histogram, gsize index, guint64 amount) {
  if (G_UNLIKELY((histogram->low[index] += amount) < amount))
    bb_histogram_add_high(histogram, index, 1);
}

/* Adds all of `other`, which has the same shape. */
void bb_histogram_merge(BbHistogram *histogram, const BbHistogram *other);

guint64 bb_histogram_high(const BbHistogram *histogram, gsize index);

static inline double bb_histogram_get(const BbHistogram *histogram, gsize index) {
  double low = (double)histogram->low[index];
  return histogram->high ? low + 0x1p64 * (double)bb_histogram_high(histogram, index) : low;
}

/* One row of the whole picture, unfolded: width × channels counts, each times `scale`. */
void bb_histogram_row(const BbHistogram *histogram, int y, double scale, float *row);

gboolean bb_histogram_is_empty(const BbHistogram *histogram);
