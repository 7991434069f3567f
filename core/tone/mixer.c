#include "tone/mixer.h"

#include "tone/grade.h"
#include "tone/transfer.h"

enum { STEPS = 2 * BB_GRADIENT_STEPS, CHUNK = 256 };

struct BbMixer {
  int channels;
  gboolean ink, transparent;
  BbGrade grade;
  BbTransfer transfer;
  BbLight amounts[][STEPS + 2]; /* of each channel, by its display value */
};

static float greatest(const float rgb[3]) {
  return MAX(rgb[0], MAX(rgb[1], rgb[2]));
}

static BbLight amount_of(BbRgba color, gboolean ink) {
  BbLight amount = {{0}, 1};
  for (int i = 0; i < 3; i++) {
    const float light = color.v[i] < 1 ? bb_to_linear(color.v[i]) : 1;
    amount.rgb[i] = color.v[3] * (ink ? 1 - light : light);
  }
  return amount;
}

/* A plain colour is a gradient from no light, or no ink. A gradient that was made for light would
 * blacken the paper, so ink takes its hues with the opposite lightness. */
static void tabulate(const BbValues *values, int channel, BbLight *amounts) {
  const gboolean ink = values->blend == BB_BLEND_INK;
  const BbGradient *gradient = values->gradients[channel];
  const gboolean inverts = ink && gradient && bb_gradient_brightens(gradient);
  const BbRgba plain = bb_rgba_from_rgb(bb_channel_color(values, channel));
  for (int step = 0; step < STEPS + 2; step++) {
    const float value = MIN((float)step / STEPS, 1);
    BbRgba color = gradient ? bb_gradient_at(gradient, value) : plain;
    for (int i = 0; !gradient && i < 3; i++)
      color.v[i] = value * color.v[i] + (ink ? 1 - value : 0);
    amounts[step] = amount_of(inverts ? bb_rgba_invert_lightness(color, NULL) : color, ink);
  }
}

BbMixer *bb_mixer_new(const BbValues *values) {
  BbMixer *mixer = g_malloc(sizeof *mixer + bb_channels(values) * sizeof *mixer->amounts);
  mixer->channels = bb_channels(values);
  mixer->ink = values->blend == BB_BLEND_INK;
  mixer->transparent = values->background == BB_BACKGROUND_TRANSPARENT;
  mixer->grade = bb_grade_of(values);
  bb_transfer_init(&mixer->transfer);
  for (int k = 0; k < mixer->channels; k++)
    tabulate(values, k, mixer->amounts[k]);
  return mixer;
}

static inline BbLight look_up(const BbLight *amounts, float value) {
  const float scaled = STEPS * bb_saturate(value);
  const BbLight *below = amounts + (int)scaled;
  const float part = scaled - (float)(int)scaled;
  BbLight amount = {{0}, 1};
  for (int i = 0; i < 3; i++)
    amount.rgb[i] = below[0].rgb[i] + part * (below[1].rgb[i] - below[0].rgb[i]);
  return amount;
}

static void grade_chunk(const BbTransfer *transfer, BbGrade grade, gboolean ink, BbLight *amounts,
                        gsize count) {
  const float origin = ink ? 1 : 0;
  const float sign = ink ? -1 : 1;
  float parts[3][CHUNK];
  for (gsize x = 0; x < count; x++)
    for (int i = 0; i < 3; i++)
      parts[i][x] = origin + sign * bb_fast_display(transfer, origin + sign * amounts[x].rgb[i]);
  bb_grade_apply(grade, parts[0], parts[1], parts[2], count);
  for (gsize x = 0; x < count; x++)
    for (int i = 0; i < 3; i++)
      amounts[x].rgb[i] = origin + sign * bb_fast_linear(transfer, origin + sign * parts[i][x]);
}

void bb_mixer_grade_background(const BbMixer *mixer, BbLight *light, gsize count) {
  const BbGrade grade = {1, mixer->grade.saturation, 0};
  for (gsize done = 0; bb_grades(grade) && done < count; done += CHUNK)
    grade_chunk(&mixer->transfer, grade, FALSE, light + done, MIN(count - done, CHUNK));
}

static void mix_chunk(const BbMixer *mixer, float *const *values, gsize first, gsize count,
                      BbLight *figure) {
  for (gsize x = 0; x < count; x++) {
    BbLight sum = look_up(mixer->amounts[0], values[0][first + x]);
    for (int k = 1; k < mixer->channels; k++)
      sum = bb_screen(sum, look_up(mixer->amounts[k], values[k][first + x]));
    figure[x] = sum;
  }
  if (bb_grades(mixer->grade))
    grade_chunk(&mixer->transfer, mixer->grade, mixer->ink, figure, count);
}

/* Under Screen, optical densities add up. */
static float optical_density(float amount) {
  return -logf(1 - MIN(amount, 1 - 1e-6F));
}

/* What the grade takes away, the layers lose in proportion. What it adds, such as the blue that
 * turns a yellow core white, goes to those that are strongest there. */
static void share_out(const BbLight *graded, BbLight *const *layers, int channels, gsize x) {
  float weights[BB_MAX_CHANNELS];
  float all_weights = 0;
  for (int k = 0; k < channels; k++) {
    weights[k] = greatest(layers[k][x].rgb) + 1e-12F;
    all_weights += weights[k];
  }
  for (int i = 0; i < 3; i++) {
    float densities[BB_MAX_CHANNELS];
    float present = 0;
    for (int k = 0; k < channels; k++) {
      densities[k] = optical_density(layers[k][x].rgb[i]);
      present += densities[k];
    }
    const float wanted = optical_density(graded->rgb[i]);
    const float kept = wanted < present ? wanted / present : 1;
    const float added = MAX(wanted - present, 0) / all_weights;
    for (int k = 0; k < channels; k++)
      layers[k][x].rgb[i] = 1 - expf(-kept * densities[k] - added * weights[k]);
  }
}

/* Without a background, a layer covers as much as it is bright, so over black it looks the same.
 * Ink covers as much as it takes away, and looks the same over white. Heavy ink covers fully, since
 * an alpha of 8 bits is too coarse for dark colours. */
void bb_mixer_cover(const BbMixer *mixer, BbLight *amounts, gsize count) {
  for (gsize x = 0; x < count; x++)
    amounts[x].alpha = !mixer->transparent ? 1
                       : mixer->ink        ? MIN(1.15F * greatest(amounts[x].rgb), 1)
                                    : bb_fast_display(&mixer->transfer, greatest(amounts[x].rgb));
}

void bb_mixer_layers(const BbMixer *mixer, float *const *values, gsize first, gsize count,
                     BbLight *const *layers) {
  for (int k = 0; k < mixer->channels; k++)
    for (gsize x = 0; x < count; x++)
      layers[k][x] = look_up(mixer->amounts[k], values[k][first + x]);
  for (gsize done = 0; bb_grades(mixer->grade) && done < count; done += CHUNK) {
    BbLight graded[CHUNK];
    const gsize length = MIN(count - done, CHUNK);
    mix_chunk(mixer, values, first + done, length, graded);
    for (gsize x = 0; x < length; x++)
      share_out(&graded[x], layers, mixer->channels, done + x);
  }
  for (int k = 0; mixer->transparent && k < mixer->channels; k++)
    bb_mixer_cover(mixer, layers[k], count);
}

/* The figure's alpha is that of its layers together, so they have to be made. */
static void stack_chunk(const BbMixer *mixer, float *const *values, gsize first, gsize count,
                        BbLight *figure) {
  BbLight room[BB_MAX_CHANNELS][CHUNK];
  BbLight *layers[BB_MAX_CHANNELS];
  for (int k = 0; k < BB_MAX_CHANNELS; k++)
    layers[k] = room[k];
  bb_mixer_layers(mixer, values, first, count, layers);
  for (gsize x = 0; x < count; x++) {
    figure[x] = (BbLight){{0}, 0};
    for (int k = 0; k < mixer->channels; k++)
      figure[x] = bb_screen(figure[x], layers[k][x]);
  }
}

void bb_mixer_figure(const BbMixer *mixer, float *const *values, gsize first, gsize count,
                     BbLight *figure) {
  for (gsize done = 0; done < count; done += CHUNK)
    (mixer->transparent ? stack_chunk : mix_chunk)(mixer, values, first + done,
                                                   MIN(count - done, CHUNK), figure + done);
}

void bb_mixer_to_rgba(const BbMixer *mixer, const BbLight *amounts, gsize count, float *rgba) {
  for (gsize x = 0; x < count; x++) {
    const BbLight light = mixer->ink ? bb_complement(amounts[x]) : amounts[x];
    const float scale = light.alpha > 1e-20F ? 1 / light.alpha : 0;
    for (int i = 0; i < 3; i++)
      rgba[4 * x + i] = bb_fast_display(&mixer->transfer, scale * light.rgb[i]);
    rgba[4 * x + 3] = light.alpha;
  }
}
