#include "layers/pixels.h"

#include "base/vectors.h"

#include <string.h>

G_STATIC_ASSERT(sizeof(BbLight) == 4 * sizeof(float));

/* Layers are worked out as the amounts of tone/mixer.h, and stored as light. */
static BbLight stored_as(BbLight amount, gboolean ink) {
  return ink ? bb_complement(amount) : amount;
}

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

/* The 8-bit value nearest to `wanted` that is within one step of `plain`. A blank one stays so. */
static float rounded(float plain, float wanted, float blank, const float *levels) {
  const int own = nearest_code(plain, levels);
  const int best = nearest_code(wanted, levels);
  const int code = plain == blank ? own : CLAMP(best, own - 1, own + 1);
  return levels ? levels[code] : (float)code / 255;
}

/* In 8 bits, the rounding errors of overlapping layers would add up. So each layer makes up for
 * those `below` it, on the way to the `wanted` composite. */
static BbLight to_eight_bits(BbLight plain, BbLight below, BbLight wanted, gboolean ink,
                             const float *levels) {
  BbLight needed = {
      {0}, plain.alpha < 1 ? rounded(plain.alpha, missing(below.alpha, wanted.alpha), 0, NULL) : 1};
  if (needed.alpha == 0)
    return needed;
  for (int i = 0; i < 3; i++)
    needed.rgb[i] = missing(below.rgb[i], wanted.rgb[i]);
  plain.alpha = needed.alpha;
  plain = stored_as(plain, ink);
  BbLight light = stored_as(needed, ink);
  for (int i = 0; i < 3; i++)
    light.rgb[i] = light.alpha * rounded(plain.rgb[i] / light.alpha, light.rgb[i] / light.alpha,
                                         ink ? 1 : 0, levels);
  return stored_as(light, ink);
}

/* As light, with straight alpha. */
BB_VECTORISED static void straighten(BbLight *amounts, gsize width, gboolean ink) {
  for (gsize x = 0; ink && x < width; x++)
    amounts[x] = bb_complement(amounts[x]);
  for (gsize x = 0; x < width; x++)
    for (int i = 0; i < 3; i++) {
      const float straight = amounts[x].rgb[i] / MAX(amounts[x].alpha, FLT_MIN);
      amounts[x].rgb[i] = amounts[x].alpha > 0 ? MIN(straight, 1) : 0;
    }
}

static void convert(const HostColors *colors, gboolean ink, BbLight *amounts, gsize width) {
  for (gsize x = 0; ink && x < width; x++)
    amounts[x] = bb_complement(amounts[x]);
  host_colors_convert(colors, (float *)amounts, width);
  for (gsize x = 0; ink && x < width; x++)
    amounts[x] = bb_complement(amounts[x]);
}

/* One row, from its bottom layer up to the present one. */
typedef struct {
  gsize width;
  gboolean ink;
  BbLight *exact;  /* the core's composite */
  BbLight *wanted; /* the same in the image's colours */
  BbLight *before; /* that, without the present layer */
  BbLight *stored; /* the composite of the layers as they are stored */
} Stack;

enum { STACK_ROWS = 4 };

/* Screen in other primaries, or in gray, is not Screen in sRGB's. There, each layer is what it adds
 * to the converted composite. */
static void convert_layer(const Stack *stack, const HostColors *colors, BbLight *own) {
  memcpy(stack->before, stack->wanted, stack->width * sizeof(BbLight));
  memcpy(stack->wanted, stack->exact, stack->width * sizeof(BbLight));
  convert(colors, stack->ink, stack->wanted, stack->width);
  for (gsize x = 0; x < stack->width; x++)
    for (int i = 0; i < 3; i++) {
      own[x].rgb[i] = missing(stack->before[x].rgb[i], stack->wanted[x].rgb[i]);
      stack->wanted[x].rgb[i] = MAX(stack->wanted[x].rgb[i], stack->before[x].rgb[i]);
    }
}

/* Changes `own` into what the image is to store. */
static void add_layer(const Stack *stack, const Storage *storage, BbLight *own) {
  for (gsize x = 0; x < stack->width; x++)
    stack->exact[x] = bb_screen(stack->exact[x], own[x]);
  if (host_colors_differ(storage->colors))
    convert_layer(stack, storage->colors, own);
  for (gsize x = 0; storage->eight_bit && x < stack->width; x++) {
    own[x] = to_eight_bits(own[x], stack->stored[x], stack->wanted[x], stack->ink, storage->levels);
    stack->stored[x] = bb_screen(stack->stored[x], own[x]);
  }
}

void pixels_for_layers(const BbStrip *strip, const Storage *storage, RowFunc take, gpointer data) {
  const gsize width = strip->width;
  int order[BB_LAYERS];
  const int count = bb_picture_layers(strip->settings, order);
  g_autofree BbLight *rows = g_new(BbLight, (STACK_ROWS + count) * width);
  BbLight *layers[BB_LAYERS] = {0};
  for (int n = 0; n < count; n++)
    layers[order[n]] = rows + (STACK_ROWS + n) * width;
  const Stack stack = {width,
                       strip->settings->blend == BB_BLEND_INK,
                       rows,
                       host_colors_differ(storage->colors) ? rows + width : rows,
                       rows + 2 * width,
                       rows + 3 * width};
  const gboolean stacks = storage->eight_bit || host_colors_differ(storage->colors);
  for (gsize y = 0; y < (gsize)strip->rows; y++) {
    memset(rows, 0, stacks ? STACK_ROWS * width * sizeof *rows : 0);
    bb_strip_layers(strip, (int)y, layers);
    for (int n = 0; n < count; n++) {
      const int role = order[n];
      if (stacks)
        add_layer(&stack, storage, layers[role]);
      straighten(layers[role], width, stack.ink);
      take(role, (int)y, layers[role], data);
    }
  }
}
