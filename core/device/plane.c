#include "device/plane.h"

void bb_plane_add(BbHistogram *histogram, unsigned channels, const guint32 *plane, gsize first,
                  gsize end) {
  const gsize stride = histogram->channels;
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
