#include "tone/color.h"

void bb_palette_init(BbPalette *palette, const BbValues *values) {
  *palette = (BbPalette){.channels = bb_channels(values),
                         .transparent = values->background == BB_BACKGROUND_TRANSPARENT};
  for (int k = 0; k < palette->channels; k++)
    for (int i = 0; i < 3; i++)
      palette->rgb[k][i] = (float)(bb_channel_color(values, k) >> (16 - 8 * i) & 0xff) / 255;
}

BbLight bb_channel_light(const BbPalette *palette, int channel, float value) {
  const float *color = palette->rgb[channel];
  BbLight light = {{0}, 1};
  for (int i = 0; i < 3; i++)
    light.rgb[i] =
        i && color[i] == color[i - 1] ? light.rgb[i - 1] : bb_to_linear(value * color[i]);
  /* Without a background, a layer covers as much as it is bright. Over black it looks the same. */
  if (palette->transparent)
    light.alpha = value * MAX(color[0], MAX(color[1], color[2]));
  return light;
}

void bb_light_to_rgba(BbLight light, float rgba[4]) {
  for (int i = 0; i < 3; i++)
    rgba[i] = light.alpha > 0 ? bb_to_display(MIN(light.rgb[i] / light.alpha, 1)) : 0;
  rgba[3] = light.alpha;
}
