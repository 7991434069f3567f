#include "image/radiance.h"

/* Screen gives less than the sum of its layers, so each keeps its share of what is shown. */
static void add_up(const BbStrip *strip, gsize x, gsize pixel, const int *order, int count,
                   BbLight *whole, BbLight *const *layers) {
  for (int i = 0; i < 3; i++) {
    float sum = 0;
    for (int n = 0; n < count; n++)
      sum += layers[order[n]][x].rgb[i];
    const float share = sum > 0 ? whole[x].rgb[i] / sum : 0;
    whole[x].rgb[i] = 0;
    for (int n = 0; n < count; n++) {
      const float beyond = order[n] < BB_MAX_CHANNELS ? strip->headroom[order[n]][pixel] - 1 : 0;
      layers[order[n]][x].rgb[i] *= share + beyond;
      whole[x].rgb[i] += layers[order[n]][x].rgb[i];
    }
  }
}

void bb_strip_radiance(const BbStrip *strip, int y, BbLight *whole,
                       BbLight *const layers[BB_LAYERS]) {
  int order[BB_LAYERS];
  const int count = bb_picture_layers(strip->settings, order);
  bb_strip_composite(strip, y, whole);
  bb_strip_layers(strip, y, layers);
  for (gsize x = 0; x < (gsize)strip->width; x++)
    if (strip->settings->blend == BB_BLEND_INK) {
      whole[x] = bb_complement(whole[x]);
      for (int n = 0; n < count; n++)
        layers[order[n]][x] = bb_complement(layers[order[n]][x]);
    } else {
      add_up(strip, x, (gsize)y * strip->width + x, order, count, whole, layers);
    }
}
