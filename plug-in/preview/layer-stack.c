#include "preview/layer-stack.h"

#include "image/transfer.h"

#include <math.h>

enum { STEPS = 2048, SAME_COLOR = 5 };

/* The sRGB curve, finely enough for 8 bits. */
typedef struct {
  float linear[STEPS + 1];
  guint8 display[STEPS + 1]; /* by the square root, along which it is nearly straight */
} Transfer;

typedef struct {
  BbLayerMode mode;
  gboolean perceptual;
} Blending;

void layer_stack_clear(LayerStack *layers) {
  g_free(layers->under);
  g_free(layers->over);
  g_free(layers->mask);
  for (int i = 0; i < PROBES; i++)
    g_free(layers->probes[i]);
  *layers = (LayerStack){0};
}

static float blend(BbLayerMode mode, float below, float own) {
  switch (mode) {
  case BB_MODE_SCREEN:
    return below + own - below * own;
  case BB_MODE_ADDITION:
    return below + own;
  case BB_MODE_LIGHTEN:
    return MAX(below, own);
  case BB_MODE_MULTIPLY:
    return below * own;
  case BB_MODE_OVERLAY:
    return below < 0.5F ? 2 * below * own : 1 - 2 * (1 - below) * (1 - own);
  case BB_MODE_DIFFERENCE:
    return fabsf(below - own);
  default:
    return own;
  }
}

static float part_of(guint32 pixel, int shift) {
  return (float)(pixel >> shift & 0xff) / 255;
}

static float mix(float from, float to, float part) {
  return from + part * (to - from);
}

static void transfer_init(Transfer *transfer) {
  for (int step = 0; step <= STEPS; step++) {
    const float position = (float)step / STEPS;
    transfer->linear[step] = bb_fast_linear(position);
    transfer->display[step] = (guint8)lrintf(255 * bb_fast_display(position * position));
  }
}

static float to_linear(const Transfer *transfer, float display) {
  return transfer->linear[(int)(STEPS * bb_saturate(display) + 0.5F)];
}

static guint32 to_code(const Transfer *transfer, float linear) {
  return transfer->display[(int)(STEPS * sqrtf(bb_saturate(linear)) + 0.5F)];
}

/* The layers are composited in linear light, with GIMP's Union. */
static guint32 compose(const Transfer *transfer, Blending blending, const guint32 stack[3],
                       float cover, float check) {
  const float own_alpha = part_of(stack[1], 24);
  const float under_alpha = part_of(stack[0], 24);
  guint32 result = 0xff;
  for (int shift = 16; shift >= 0; shift -= 8) {
    const float shown = own_alpha > 0 ? MIN(part_of(stack[1], shift) / own_alpha, 1) : 0;
    const float own = to_linear(transfer, shown);
    const float under = to_linear(transfer, part_of(stack[0], shift));
    const float blended =
        blending.perceptual
            ? to_linear(transfer, blend(blending.mode, part_of(stack[0], shift), shown))
            : blend(blending.mode, under, own);
    float light =
        mix(mix(check, under, under_alpha), mix(own, blended, under_alpha), own_alpha * cover);
    if (stack[2] >> 24)
      light = mix(light, to_linear(transfer, part_of(stack[2], shift)), part_of(stack[2], 24));
    result = result << 8 | to_code(transfer, light);
  }
  return result;
}

guint32 layer_stack_probe_color(int probe) {
  const int corner = probe - PROBE_GRAYS + 1;
  if (corner < 1)
    return 0x010101U * MIN(256 * probe / (PROBE_GRAYS - 1), 255);
  return (corner & 4 ? 0xff0000 : 0) | (corner & 2 ? 0xff00 : 0) | (corner & 1 ? 0xff : 0);
}

/* A part of what becomes of the gray at `level`, from 0 to 1. */
static float on_ramp(guint32 *const *probes, gsize i, float level, int shift) {
  const float place = bb_saturate(level) * (PROBE_GRAYS - 1);
  const int below = MIN((int)place, PROBE_GRAYS - 2);
  return mix(part_of(probes[below][i], shift), part_of(probes[below + 1][i], shift),
             place - (float)below);
}

/* The level of a gray between black and white that ends as the corner does, or else −1. */
static float gray_like(guint32 *const *probes, gsize i, int corner) {
  const guint32 end = probes[PROBE_GRAYS - 1 + corner][i];
  for (int gray = 1; gray < PROBE_GRAYS - 1; gray++) {
    int distance = 0;
    for (int shift = 0; shift < 24; shift += 8)
      distance += ABS((int)(end >> shift & 0xff) - (int)(probes[gray][i] >> shift & 0xff));
    if (distance <= SAME_COLOR && probes[gray][i] != probes[0][i] &&
        probes[gray][i] != probes[PROBE_GRAYS - 1][i])
      return (float)gray / (PROBE_GRAYS - 1);
  }
  return -1;
}

/* A mode such as HSL Colour sees only a lightness, and so treats each corner as some gray. For any
 * other mode, the corners are weighted by tetrahedral interpolation, and so add nothing to a gray.
 */
static guint32 pass_through(guint32 *const *probes, gsize i, guint32 pixel) {
  float parts[3]; /* blue first, as the bits are */
  int most = 0;
  int least = 2;
  for (int n = 0; n < 3; n++)
    parts[n] = part_of(pixel, 8 * n);
  for (int n = 0; n < 3; n++) {
    most = parts[n] > parts[most] ? n : most;
    least = parts[n] < parts[least] ? n : least;
  }
  const float middle = parts[0] + parts[1] + parts[2] - parts[most] - parts[least];
  const int corners[2] = {1 << most, 7 ^ 1 << least};
  const float weights[2] = {parts[most] - middle, middle - parts[least]};
  const float grays[2] = {gray_like(probes, i, corners[0]), gray_like(probes, i, corners[1])};
  const gboolean as_gray = grays[0] >= 0 && grays[1] >= 0;
  const float lightness = parts[least] + weights[0] * grays[0] + weights[1] * grays[1];
  guint32 result = 0xff000000;
  for (int n = 0; n < 3; n++) {
    float value = on_ramp(probes, i, as_gray ? lightness : parts[n], 8 * n);
    for (int c = 0; c < 2 && !as_gray; c++)
      value += weights[c] * (part_of(probes[PROBE_GRAYS - 1 + corners[c]][i], 8 * n) -
                             part_of(probes[corners[c] >> n & 1 ? PROBE_GRAYS - 1 : 0][i], 8 * n));
    result |= (guint32)(255 * bb_saturate(value) + 0.5F) << 8 * n;
  }
  return result;
}

void layer_stack_compose(const LayerStack *layers, BbLayerMode mode, gboolean perceptual,
                         double opacity, guint32 *pixels) {
  const Blending blending = {mode, perceptual};
  Transfer transfer;
  transfer_init(&transfer);
  for (gsize y = 0, i = 0; y < (gsize)layers->height; y++)
    for (gsize x = 0; x < (gsize)layers->width; x++, i++) {
      const guint32 stack[3] = {layers->under ? layers->under[i] : 0, pixels[i],
                                layers->over ? layers->over[i] : 0};
      const float cover = (float)opacity * (layers->mask ? part_of(layers->mask[i], 0) : 1);
      if (blending.mode != BB_MODE_NORMAL || cover < 1 || stack[1] >> 24 != 0xff || stack[2] >> 24)
        pixels[i] =
            compose(&transfer, blending, stack, cover, (x / 8 + y / 8) % 2 ? 0.02F : 0.045F);
      if (layers->probes[0])
        pixels[i] = pass_through(layers->probes, i, pixels[i]);
    }
}
