#include "layers/pixels.h"

/* With babl's weights for sRGB, which GIMP uses too. */
static BbLight to_gray(BbLight light) {
  float luminance = 0.222488F * light.rgb[0] + 0.716904F * light.rgb[1] + 0.060608F * light.rgb[2];
  return (BbLight){{luminance, luminance, luminance}, light.alpha};
}

/* What must be screened over `below` to give `wanted`. */
static float missing(float below, float wanted) {
  return below < 1 ? CLAMP((wanted - below) / (1 - below), 0, 1) : 0;
}

static float to_code(float value, gboolean linear) {
  return rintf(255 * (linear ? value : bb_to_display(value)));
}

/* The 8-bit value nearest to `wanted` that is within one step of `plain`. */
static float rounded(float plain, float wanted, gboolean linear) {
  float own = to_code(MIN(plain, 1), linear);
  float code = plain > 0 ? CLAMP(to_code(MIN(wanted, 1), linear), own - 1, own + 1) : 0;
  return linear ? code / 255 : bb_to_linear(code / 255);
}

/* In 8 bits, the rounding errors of overlapping layers would add up. So each layer makes up for
 * those `below` it, on the way to the `wanted` composite. */
static BbLight to_eight_bits(BbLight plain, BbLight below, BbLight wanted, gboolean linear) {
  BbLight light = {
      {0}, plain.alpha < 1 ? rounded(plain.alpha, missing(below.alpha, wanted.alpha), TRUE) : 1};
  for (int i = 0; i < 3 && light.alpha > 0; i++)
    light.rgb[i] =
        light.alpha * rounded(plain.rgb[i] / light.alpha,
                              missing(below.rgb[i], wanted.rgb[i]) / light.alpha, linear);
  return light;
}

static void put(float *const out[ROLES], int role, gsize index, BbLight light) {
  float *pixel = out[role] ? out[role] + 4 * index : NULL;
  for (int i = 0; pixel && i < 3; i++)
    pixel[i] = light.alpha > 0 ? MIN(light.rgb[i] / light.alpha, 1) : 0;
  if (pixel)
    pixel[3] = light.alpha;
}

void pixels_for_layers(const BbStrip *strip, Storage storage, float *const out[ROLES]) {
  const int channels = strip->palette->channels;
  for (gsize i = 0; i < (gsize)strip->width * strip->rows; i++) {
    BbLight exact = {0};  /* the core's composite so far */
    BbLight wanted = {0}; /* the same, in this image's colours */
    BbLight stored = {0}; /* the composite of the layers so far */
    for (int k = channels; k >= 0; k--) {
      BbLight light = k == channels ? strip->background[i]
                                    : bb_channel_light(strip->palette, k, strip->values[k][i]);
      const BbLight before = wanted;
      wanted = exact = bb_screen(exact, light);
      if (storage.gray) {
        wanted = to_gray(exact);
        light.rgb[0] = light.rgb[1] = light.rgb[2] = missing(before.rgb[0], wanted.rgb[0]);
      }
      if (storage.eight_bit) {
        light = to_eight_bits(light, stored, wanted, storage.linear);
        stored = bb_screen(stored, light);
      }
      put(out, k == channels ? BACKGROUND_ROLE : k, i, light);
    }
  }
}
