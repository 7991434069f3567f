#include "writers.h"

#include "base/vectors.h"
#include "image/transfer.h"

static inline guint16 to_16_bits(float value) {
  return (guint16)(int)(value * G_MAXUINT16 + 0.5F);
}

void row_to_8_bits(const BbStrip *strip, int y, gsize samples, guint8 *row) {
  const float *rgba = strip->rgba + 4 * (gsize)strip->width * y;
  for (gsize x = 0; x < (gsize)strip->width; x++)
    for (gsize i = 0; i < samples; i++)
      row[samples * x + i] = (guint8)lrintf(rgba[4 * x + i] * G_MAXUINT8);
}

/* All four parts of some pixels are converted, since only that is vectorised well. */
BB_VECTORISED void row_to_16_bits(const BbStrip *strip, int y, gsize samples, guint16 *row) {
  enum { CHUNK = 256 };
  const gsize width = strip->width;
  const float *rgba = strip->rgba + 4 * width * y;
  for (gsize done = 0; done < width; done += CHUNK) {
    const gsize count = MIN(width - done, CHUNK);
    guint16 all[4 * CHUNK];
    guint16 *to = samples == 4 ? row + 4 * done : all;
    for (gsize i = 0; i < 4 * count; i++)
      to[i] = to_16_bits(rgba[4 * done + i]);
    for (gsize x = 0; samples == 3 && x < count; x++)
      memcpy(row + 3 * (done + x), all + 4 * x, 3 * sizeof *all);
  }
}

BB_VECTORISED void row_to_linear(const BbStrip *strip, int y, gsize samples, float *row) {
  const gsize width = strip->width;
  const float *rgba = strip->rgba + 4 * width * y;
  for (gsize x = 0; x < width; x++)
    memcpy(row + samples * x, rgba + 4 * x, 3 * sizeof *row);
  for (gsize i = 0; i < samples * width; i++)
    row[i] = bb_fast_linear(row[i]);
  for (gsize x = 0; samples == 4 && x < width; x++)
    row[4 * x + 3] = rgba[4 * x + 3];
}
