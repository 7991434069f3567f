#include "sampling/brightness.h"

static const double DARK_FLOOR = 0.05; /* of the mean, as in the measure of noise */
/* With few samples, a block may be dark by chance. So many of them raise the floor by the mean. */
static const double DOUBT_SAMPLES = 1000;

BbBrightness *bb_brightness_new(void) {
  BbBrightness *brightness = g_new0(BbBrightness, 1);
  for (int block = 0; block < BB_BRIGHTNESS_BLOCKS; block++)
    for (int k = 0; k < BB_MAX_CHANNELS; k++)
      brightness->importance[block][k] = 1;
  return brightness;
}

void bb_coarse_counts_move(BbCoarseCounts *to, BbCoarseCounts *from) {
  for (int block = 0; block < BB_BRIGHTNESS_BLOCKS; block++)
    for (int k = 0; k < BB_MAX_CHANNELS; k++) {
      to->sums[block][k] += from->sums[block][k];
      from->sums[block][k] = 0;
    }
}

void bb_brightness_learn(BbBrightness *brightness, const BbCoarseCounts *counts, double samples,
                         double strength) {
  const double floor = DARK_FLOOR + DOUBT_SAMPLES / samples;
  for (int k = 0; k < BB_MAX_CHANNELS; k++) {
    double mean = 0;
    for (int block = 0; block < BB_BRIGHTNESS_BLOCKS; block++) {
      brightness->light[block][k] += (float)((double)counts->sums[block][k] * samples);
      mean += brightness->light[block][k] / (double)BB_BRIGHTNESS_BLOCKS;
    }
    for (int block = 0; mean > 0 && block < BB_BRIGHTNESS_BLOCKS; block++) {
      const double full = (1 + floor) / (brightness->light[block][k] / mean + floor);
      brightness->importance[block][k] = (float)(1 + strength * (full - 1));
    }
  }
}
