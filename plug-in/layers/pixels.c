#include "layers/pixels.h"

#include <string.h>

G_STATIC_ASSERT(sizeof(BbLight) == 4 * sizeof(float));

/* What must be screened over `below` to give `wanted`. */
static float missing(float below, float wanted) {
  return below < 1 ? CLAMP((wanted - below) / (1 - below), 0, 1) : 0;
}

/* Without levels, the codes are evenly spaced. */
static int nearest_code(float value, const float *levels) {
  if (!levels)
    return (int)lrintf(255 * MIN(value, 1));
  int code = 0;
  for (int step = 128; step; step /= 2)
    code += levels[code + step - 1] + levels[code + step] <= 2 * value ? step : 0;
  return code;
}

/* The 8-bit value nearest to `wanted` that is within one step of `plain`. */
static float rounded(float plain, float wanted, const float *levels) {
  const int own = nearest_code(plain, levels);
  const int best = nearest_code(wanted, levels);
  const int code = plain > 0 ? CLAMP(best, own - 1, own + 1) : 0;
  return levels ? levels[code] : (float)code / 255;
}

/* In 8 bits, the rounding errors of overlapping layers would add up. So each layer makes up for
 * those `below` it, on the way to the `wanted` composite. */
static BbLight to_eight_bits(BbLight plain, BbLight below, BbLight wanted, const float *levels) {
  BbLight light = {
      {0}, plain.alpha < 1 ? rounded(plain.alpha, missing(below.alpha, wanted.alpha), NULL) : 1};
  for (int i = 0; i < 3 && light.alpha > 0; i++)
    light.rgb[i] =
        light.alpha * rounded(plain.rgb[i] / light.alpha,
                              missing(below.rgb[i], wanted.rgb[i]) / light.alpha, levels);
  return light;
}

static void put(float *pixel, BbLight light) {
  for (int i = 0; i < 3; i++)
    pixel[i] = light.alpha > 0 ? MIN(light.rgb[i] / light.alpha, 1) : 0;
  pixel[3] = light.alpha;
}

/* One row, from its bottom layer up to the present one. */
typedef struct {
  BbLight *own;    /* the present layer alone */
  BbLight *exact;  /* the core's composite */
  BbLight *wanted; /* the same in the image's colours */
  BbLight *before; /* that, without the present layer */
  BbLight *stored; /* the composite of the layers as they are stored */
} Stack;

/* Screen in other primaries, or in gray, is not Screen in sRGB's. There, each layer is what it adds
 * to the converted composite. */
static void convert_layer(const Stack *stack, const HostColors *colors, gsize width) {
  memcpy(stack->before, stack->wanted, width * sizeof(BbLight));
  memcpy(stack->wanted, stack->exact, width * sizeof(BbLight));
  host_colors_convert(colors, (float *)stack->wanted, width);
  for (gsize x = 0; x < width; x++)
    for (int i = 0; i < 3; i++) {
      stack->own[x].rgb[i] = missing(stack->before[x].rgb[i], stack->wanted[x].rgb[i]);
      stack->wanted[x].rgb[i] = MAX(stack->wanted[x].rgb[i], stack->before[x].rgb[i]);
    }
}

void pixels_for_layers(const BbStrip *strip, const Storage *storage, float *const out[ROLES]) {
  const gsize width = strip->width;
  const gboolean converts = host_colors_differ(storage->colors);
  g_autofree BbLight *rows = g_new(BbLight, 5 * width);
  const Stack stack = {rows, rows + width, rows + (converts ? 2 : 1) * width, rows + 3 * width,
                       rows + 4 * width};
  for (gsize y = 0; y < (gsize)strip->rows; y++) {
    memset(rows, 0, 5 * width * sizeof *rows);
    for (int layer = strip->palette->channels; layer >= 0; layer--) {
      float *to = out[layer == strip->palette->channels ? BACKGROUND_ROLE : layer];
      bb_strip_add_layer(strip, (int)y, layer, stack.own, stack.exact);
      if (converts)
        convert_layer(&stack, storage->colors, width);
      for (gsize x = 0; storage->eight_bit && x < width; x++) {
        stack.own[x] =
            to_eight_bits(stack.own[x], stack.stored[x], stack.wanted[x], storage->levels);
        stack.stored[x] = bb_screen(stack.stored[x], stack.own[x]);
      }
      for (gsize x = 0; to && x < width; x++)
        put(to + 4 * (y * width + x), stack.own[x]);
    }
  }
}

void pixels_for_composite(const BbStrip *strip, const Storage *storage, float *out) {
  const gsize width = strip->width;
  g_autofree BbLight *row = g_new(BbLight, width);
  for (gsize y = 0; y < (gsize)strip->rows; y++) {
    bb_strip_composite(strip, (int)y, row);
    host_colors_convert(storage->colors, (float *)row, width);
    for (gsize x = 0; x < width; x++)
      put(out + 4 * (y * width + x), row[x]);
  }
}
