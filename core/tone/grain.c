#include "tone/grain.h"

#include <stdlib.h>

enum { BLOCK = 12, MOST_BANDS = 24, MOST_BLOCKS_ACROSS = 96 };

int bb_compare_floats(const void *a, const void *b) {
  return (*(const float *)a > *(const float *)b) - (*(const float *)a < *(const float *)b);
}

/* The second difference across and then down removes all that is smooth, and any straight edge
 * along an axis. It multiplies the variance of noise by 36. */
static double block_grain(const float *corner, gssize across, gssize down) {
  double squares = 0;
  double light = 0;
  for (gssize y = 1; y < BLOCK - 1; y++)
    for (gssize x = 1; x < BLOCK - 1; x++) {
      const float *at = corner + y * down + x * across;
      double bend[3];
      for (gssize i = -1; i <= 1; i++)
        bend[i + 1] = (double)at[i * down - across] - 2.0 * at[i * down] + at[i * down + across];
      double rest = bend[0] - 2 * bend[1] + bend[2];
      squares += rest * rest / 36;
      light += *at;
    }
  return light > 0 ? squares / light : 0;
}

/* The median over blocks, so that those full of real detail do not count. */
void bb_measure_grain(const BbField *field, double grain[BB_MAX_CHANNELS]) {
  const gssize channels = field->channels;
  const gssize length = field->width * channels;
  const int bands = MIN(field->height / BLOCK, MOST_BANDS);
  const int blocks = MIN(field->width / BLOCK, MOST_BLOCKS_ACROSS);
  g_autofree float *rows = g_new(float, BLOCK *length);
  g_autofree float *found = g_new(float, (gsize)MOST_BANDS *MOST_BLOCKS_ACROSS *channels);
  int count[BB_MAX_CHANNELS] = {0};
  for (int band = 0; band < bands; band++) {
    for (int y = 0; y < BLOCK; y++)
      field->read_row(field, band * (field->height / bands) + y, rows + y * length);
    for (gssize block = 0; block < blocks; block++)
      for (gssize k = 0; k < channels; k++) {
        float value = (float)block_grain(rows + block * (field->width / blocks) * channels + k,
                                         channels, length);
        if (value > 0)
          found[k * MOST_BANDS * MOST_BLOCKS_ACROSS + count[k]++] = value;
      }
  }
  for (gssize k = 0; k < channels; k++) {
    float *values = found + k * MOST_BANDS * MOST_BLOCKS_ACROSS;
    qsort(values, count[k], sizeof *values, bb_compare_floats);
    grain[k] = count[k] ? values[count[k] / 2] : 0;
  }
}
