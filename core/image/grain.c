#include "image/grain.h"

#include <math.h>
#include <stdlib.h>

enum { BLOCK = 12, MOST_BANDS = 24, MOST_BLOCKS_ACROSS = 96 };

/* At half the size, noise has a quarter of its grain, and detail as much or more. From the first of
 * these ratios to the second, a picture's unevenness passes from the one to the other. */
static const double NOISE_RATIO = 0.35;
static const double DETAIL_RATIO = 0.75;

int bb_compare_floats(const void *a, const void *b) {
  return (*(const float *)a > *(const float *)b) - (*(const float *)a < *(const float *)b);
}

/* The second difference across and then down removes all that is smooth, and any straight edge
 * along an axis. It multiplies the variance of noise by 36. */
static double block_grain(const float *corner, gssize side, gssize across, gssize down) {
  double squares = 0;
  double light = 0;
  for (gssize y = 1; y < side - 1; y++)
    for (gssize x = 1; x < side - 1; x++) {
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

static double halved_block_grain(const float *corner, gssize across, gssize down) {
  float half[BLOCK / 2][BLOCK / 2] = {0};
  for (gssize y = 0; y < BLOCK; y++)
    for (gssize x = 0; x < BLOCK; x++)
      half[y / 2][x / 2] += corner[y * down + x * across] / 4;
  return block_grain((const float *)half, BLOCK / 2, 1, BLOCK / 2);
}

static double median(float *values, int count) {
  qsort(values, count, sizeof *values, bb_compare_floats);
  return count ? values[count / 2] : 0;
}

/* Where the picture is all detail, it cannot tell its noise, and that of lone hits is assumed. */
static double without_detail(double grain, double halved_grain, double hit) {
  if (hit <= 0 || grain <= hit)
    return grain;
  const double detail = (halved_grain / grain - NOISE_RATIO) / (DETAIL_RATIO - NOISE_RATIO);
  return grain * pow(hit / grain, CLAMP(detail, 0, 1));
}

/* The median over blocks, so that some full of real detail do not count. */
void bb_measure_grain(const BbField *field, double grain[BB_MAX_CHANNELS]) {
  enum { MOST = MOST_BANDS * MOST_BLOCKS_ACROSS };
  const gssize channels = field->channels;
  const gssize length = field->width * channels;
  const int bands = MIN(field->height / BLOCK, MOST_BANDS);
  const int blocks = MIN(field->width / BLOCK, MOST_BLOCKS_ACROSS);
  g_autofree float *rows = g_new(float, BLOCK *length);
  g_autofree float *found = g_new(float, MOST *channels);
  g_autofree float *halved = g_new(float, MOST *channels);
  int count[BB_MAX_CHANNELS] = {0};
  for (int band = 0; band < bands; band++) {
    for (int y = 0; y < BLOCK; y++)
      field->read_row(field, band * (field->height / bands) + y, rows + y * length);
    for (gssize block = 0; block < blocks; block++)
      for (gssize k = 0; k < channels; k++) {
        const float *corner = rows + block * (field->width / blocks) * channels + k;
        const gssize at = k * MOST + count[k];
        found[at] = (float)block_grain(corner, BLOCK, channels, length);
        halved[at] = (float)halved_block_grain(corner, channels, length);
        count[k] += found[at] > 0;
      }
  }
  for (gssize k = 0; k < channels; k++) {
    grain[k] = without_detail(median(found + k * MOST, count[k]),
                              median(halved + k * MOST, count[k]), 2 * field->usual_hit);
    /* A point that many samples agree on looks like grain, but is none. */
    if (field->sample_light[k] > 0)
      grain[k] = MIN(grain[k], field->sample_light[k]);
  }
}

double bb_joint_variance(const double *variances, const double *means, int channels,
                         gboolean as_one) {
  double sum = 0;
  double all = 0;
  for (int k = 0; k < channels; k++) {
    const double weight = as_one ? means[k] : means[k] > 0;
    sum += variances[k] * weight * weight;
    all += weight;
  }
  return all > 0 ? sum / (as_one ? all * all : all) : 0;
}
