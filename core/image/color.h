/* How channels of plain colours become light. Each is a layer of its colour times its display
 * value, and the layers are combined with Screen, in linear light, over the background. mixer.h
 * adds gradients, ink and the grade. */
#pragma once

#include "color/srgb.h"
#include "settings/values.h"

#include <math.h>

/* Linear light, with the colour already multiplied by alpha. */
typedef struct {
  float rgb[3], alpha;
} BbLight;

typedef struct {
  int channels;
  gboolean transparent;
  float rgb[BB_MAX_CHANNELS][3]; /* display values */
} BbPalette;

void bb_palette_init(BbPalette *palette, const BbValues *values);

static inline BbLight bb_screen(BbLight below, BbLight above) {
  for (int i = 0; i < 3; i++)
    below.rgb[i] += above.rgb[i] * (1 - below.rgb[i]);
  below.alpha += above.alpha * (1 - below.alpha);
  return below;
}
