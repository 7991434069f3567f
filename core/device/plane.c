#include "device/plane.h"

#include "base/vectors.h"

void bb_plane_add(BbHistogram *histogram, unsigned channels, const guint32 *plane, gsize first,
                  gsize end) {
  const gsize stride = bb_cell_stride(histogram, channels);
  channels = bb_counts_of_cell(channels);
  for (; channels; channels &= channels - 1) {
    const gsize channel = __builtin_ctz(channels);
    for (gsize cell = first; !histogram->cascade && cell < end; cell++)
      bb_histogram_add_alone(histogram, cell * stride + channel, plane[cell]);
    for (gsize i = 2 * first; histogram->cascade && i < 2 * end; i++) {
      const gsize index = i / 2 * stride + channel;
      bb_histogram_add_alone(histogram, index, plane[i]);
      bb_histogram_add_alone(histogram->cascade->halves[0][i % 2], index, plane[i]);
    }
  }
}

void bb_plane_carry(BbHistogram *histogram, unsigned channels, guint32 cell, int half,
                    guint32 amount, int exponent) {
  bb_histogram_add_scaled(histogram, cell, channels, amount, exponent);
  if (histogram->cascade)
    bb_histogram_add_scaled(histogram->cascade->halves[0][half], cell, channels, amount, exponent);
}

void bb_plane_bypass(BbHistogram *histogram, unsigned channels, guint32 cell, int half,
                     guint32 amount, int exponent) {
  bb_histogram_add_scaled(histogram, cell, channels, amount, exponent);
  if (!histogram->cascade)
    return;
  const int class = bb_class_of(&histogram->cascade->plan, exponent);
  bb_histogram_add_scaled(histogram->cascade->halves[class][half],
                          bb_cascade_cell(histogram, class, cell), channels, amount, exponent);
}

/* Gives the bits that the sums had, all together: without the top one, none has overflowed. */
BB_INLINE guint64 add_bytes(guint64 *restrict sums, gsize stride, unsigned channels,
                            const guint8 *low, const guint8 *high, gsize count) {
  guint64 before = 0;
  for (gsize i = 0; i < count; i++)
    for (gsize k = 0; k < stride; k++) {
      before |= sums[i * stride + k];
      sums[i * stride + k] += (low[i] | high[i] << 8) & -(channels >> k & 1);
    }
  return before;
}

BB_VECTORISED void bb_plane_add_bytes(BbHistogram *histogram, unsigned channels, const guint8 *low,
                                      const guint8 *high, gsize first, gsize end) {
  const gsize stride = bb_cell_stride(histogram, channels);
  channels = bb_counts_of_cell(channels);
  guint64 *sums = histogram->low + first * stride;
  /* Only a known number is vectorised. */
  const guint64 before =
      stride == 3   ? add_bytes(sums, 3, channels, low + first, high + first, end - first)
      : stride == 1 ? add_bytes(sums, 1, 1, low + first, high + first, end - first)
                    : add_bytes(sums, stride, channels, low + first, high + first, end - first);
  for (gsize i = first * stride; before >> 63 && i < end * stride; i++)
    if (channels >> i % stride & 1 && histogram->low[i] < low[i / stride] + 256U * high[i / stride])
      bb_histogram_add_high(histogram, i, 1);
}
