#include "histogram/histogram.h"

#include "base/error.h"
#include "base/memory.h"
#include "base/threads.h"
#include "base/vectors.h"

#include <string.h>

guint64 bb_histogram_bytes(const BbValues *values) {
  BbView view = bb_view_of(values);
  return (guint64)view.columns * view.rows * bb_channels(values) * sizeof(guint64);
}

BbHistogram *bb_histogram_new(BbView view, int channels, GError **error) {
  guint64 bytes = (guint64)bb_view_cells(&view) * channels * sizeof(guint64);
  guint64 *low = bytes <= bb_memory_limit() ? bb_block_new(bytes) : NULL;
  if (!low) {
    g_autofree char *amount = g_format_size_full(bytes, G_FORMAT_SIZE_IEC_UNITS);
    g_set_error(error, BB_ERROR, BB_ERROR_FAILED,
                _("There is not enough free memory for %s of counts"), amount);
    return NULL;
  }
  BbHistogram *histogram = g_new0(BbHistogram, 1);
  histogram->view = view;
  histogram->channels = channels;
  histogram->size = bytes / sizeof *low;
  histogram->low = low;
  g_mutex_init(&histogram->high_mutex);
  return histogram;
}

// NOLINTNEXTLINE(misc-no-recursion): its histograms have no cascade
void bb_cascade_free(BbCascade *cascade) {
  for (int i = 0; cascade && i < 2 * BB_CLASSES; i++)
    bb_histogram_free(cascade->halves[i / 2][i % 2]);
  g_free(cascade);
}

// NOLINTNEXTLINE(misc-no-recursion)
void bb_histogram_free(BbHistogram *histogram) {
  if (!histogram)
    return;
  bb_block_free(histogram->low, histogram->size * sizeof *histogram->low);
  g_clear_pointer(&histogram->high, g_hash_table_unref);
  bb_cascade_free(histogram->cascade);
  g_mutex_clear(&histogram->high_mutex);
  g_free(histogram);
}

void bb_histogram_add_high(BbHistogram *histogram, gsize index, guint64 high) {
  if (!high)
    return;
  bb_lock(&histogram->high_mutex);
  if (!histogram->high)
    histogram->high = g_hash_table_new_full(NULL, NULL, NULL, g_free);
  guint64 *sum = g_hash_table_lookup(histogram->high, &histogram->low[index]);
  if (!sum) {
    sum = g_new0(guint64, 1);
    g_hash_table_insert(histogram->high, &histogram->low[index], sum);
  }
  *sum = *sum + high < high ? G_MAXUINT64 : *sum + high;
  bb_unlock(&histogram->high_mutex);
}

guint64 bb_histogram_high(const BbHistogram *histogram, gsize index) {
  const guint64 *high =
      histogram->high ? g_hash_table_lookup(histogram->high, &histogram->low[index]) : NULL;
  return high ? *high : 0;
}

static void add_all(BbHistogram *histogram, const BbHistogram *other) {
  for (gsize i = 0; i < histogram->size; i++) {
    bb_histogram_add_alone(histogram, i, other->low[i]);
    if (other->high)
      bb_histogram_add_high(histogram, i, bb_histogram_high(other, i));
  }
}

void bb_histogram_merge(BbHistogram *histogram, const BbHistogram *other) {
  add_all(histogram, other);
  if (!other->cascade) /* ours would lack its light */
    g_clear_pointer(&histogram->cascade, bb_cascade_free);
  for (int i = 0; histogram->cascade && i < 2 * BB_CLASSES; i++)
    add_all(histogram->cascade->halves[i / 2][i % 2], other->cascade->halves[i / 2][i % 2]);
}

static inline double from_bits(guint64 bits) {
  double number = 0;
  memcpy(&number, &bits, sizeof number);
  return number;
}

/* AVX2 cannot convert 64 bits, so each half becomes the mantissa of a known power of two. */
BB_VECTORISED static void scale_counts(const guint64 *counts, gsize length, double scale,
                                       float *row) {
  for (gsize i = 0; i < length; i++) {
    const double upper = from_bits(0x4530000000000000U | counts[i] >> 32) - (0x1p84 + 0x1p52);
    row[i] = (float)(scale * (upper + from_bits(0x4330000000000000U | (guint32)counts[i])));
  }
}

/* For pixels that were unfolded, or that are their own mirror image. */
static void swap_channels(float *pixels, int count, int channels, gboolean own_image) {
  for (float *pixel = pixels; pixel < pixels + (gsize)count * channels; pixel += channels)
    for (int k = 1; 2 * k < channels; k++) {
      const float first = pixel[k];
      const float second = pixel[channels - k];
      pixel[k] = own_image ? (first + second) / 2 : second;
      pixel[channels - k] = own_image ? pixel[k] : first;
    }
}

static void swap_unfolded(const BbView *view, int y, int channels, float *row) {
  if (view->mirror == BB_MIRROR_FOLD_Y && 2 * y + 1 >= view->height)
    swap_channels(row, view->width, channels, 2 * y + 1 == view->height);
  if (view->mirror == BB_MIRROR_FOLD_X) {
    swap_channels(row + (gsize)(view->width / 2) * channels, view->width % 2, channels, TRUE);
    swap_channels(row + (gsize)view->columns * channels, view->width / 2, channels, FALSE);
  }
}

/* As turned_cell_at() in kernel/hit.h, for pixels that are counted from 0. */
static gsize turned_cell(const BbView *view, int x, int y) {
  const int other_x = view->width - 1 - x;
  const int other_y = view->height - 1 - y;
  const gsize column =
      view->mirror == BB_MIRROR_FOLD_HALF_TURN ? (y > other_y ? other_x : x) : MIN(x, other_x);
  const gsize row = MIN(y, other_y);
  return view->mirror == BB_MIRROR_FOLD_QUARTER_TURN && (x > other_x) != (y > other_y)
             ? column * view->columns + row
             : row * view->columns + column;
}

/* A pixel has the hits of all its images. On a middle row or column, those that are turned lie in
 * two cells, and those that are mirrored are the pixel itself again. */
static void turned_row(const BbHistogram *histogram, int y, double scale, float *row) {
  const BbView *view = &histogram->view;
  const gsize channels = histogram->channels;
  const gboolean in_middle_row = 2 * y + 1 == view->height;
  for (int x = 0; x < view->width; x++, row += channels) {
    const gboolean in_middle_column =
        2 * x + 1 == view->width && view->mirror != BB_MIRROR_FOLD_HALF_TURN;
    const gsize cell = turned_cell(view, x, y);
    const gsize twin = turned_cell(view, view->width - 1 - x, view->height - 1 - y);
    const double factor = in_middle_row && in_middle_column ? 2 * scale : scale;
    for (gsize k = 0; k < channels; k++)
      row[k] = (float)(factor * (bb_histogram_get(histogram, cell * channels + k) +
                                 (in_middle_row || in_middle_column
                                      ? bb_histogram_get(histogram, twin * channels + k)
                                      : 0)));
  }
}

void bb_histogram_row(const BbHistogram *histogram, int y, double scale, float *row) {
  const BbView *view = &histogram->view;
  const int channels = histogram->channels;
  const int asked = y;
  if (bb_folds_turns(view->mirror)) {
    turned_row(histogram, y, scale, row);
    return;
  }
  /* A middle row or column is its own mirror image, so its hits count twice. */
  if (view->mirror == BB_MIRROR_FOLD_Y) {
    scale *= 2 * y + 1 == view->height ? 2 : 1;
    y = MIN(y, view->height - 1 - y);
  }
  const gsize length = (gsize)view->columns * channels;
  scale_counts(histogram->low + y * length, length, scale, row);
  for (gsize i = 0; histogram->high && i < length; i++)
    row[i] = (float)(scale * bb_histogram_get(histogram, y * length + i));
  for (int k = 0; view->mirror == BB_MIRROR_FOLD_X && k < channels; k++) {
    float *twin = row + (gsize)view->width * channels + k;
#pragma GCC unroll 4
    for (gsize i = k; i < length; i += channels)
      *(twin -= channels) = row[i];
    *twin *= view->width % 2 ? 2 : 1;
  }
  if (bb_view_swaps_channels(view))
    swap_unfolded(view, asked, channels, row);
}

gboolean bb_histogram_is_empty(const BbHistogram *histogram) {
  for (gsize i = 0; i < histogram->size; i++)
    if (histogram->low[i])
      return FALSE;
  return !histogram->high;
}
