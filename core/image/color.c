#include "image/color.h"

void bb_palette_init(BbPalette *palette, const BbValues *values) {
  *palette = (BbPalette){.channels = bb_channels(values),
                         .transparent = values->background == BB_BACKGROUND_TRANSPARENT};
  for (int k = 0; k < palette->channels; k++)
    for (int i = 0; i < 3; i++)
      palette->rgb[k][i] = (float)(bb_channel_color(values, k) >> (16 - 8 * i) & 0xff) / 255;
}
