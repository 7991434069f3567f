#include "image/mixer.h"

#include "base/vectors.h"
#include "image/grade.h"
#include "image/transfer.h"

#include <string.h>

enum { STEPS = 2 * BB_GRADIENT_STEPS, CHUNK = 256 };

/* How the channels' display values become colours. */
typedef enum {
  EACH_FOR_ITSELF, /* each picks its own, and they are screened */
  SHARES_OF_SUM,   /* all pick theirs by the sum, and are mixed by their shares of it */
  ONE_PALETTE,     /* they have one gradient, and pick one colour from it together */
} Mixing;

struct BbMixer {
  int channels;
  Mixing mixing;
  gboolean ink, transparent;
  BbGrade grade;
  BbLight amounts[][STEPS + 2]; /* of each channel, by its display value */
};

static inline float greatest(const float rgb[3]) {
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
  const BbGradient *gradient = bb_channel_gradient(values, channel);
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
  mixer->mixing = bb_tones_sum(values) ? SHARES_OF_SUM
                  : values->color_by == BB_COLOR_BY_LENGTH && bb_shared_gradient(values)
                      ? ONE_PALETTE
                      : EACH_FOR_ITSELF;
  mixer->ink = values->blend == BB_BLEND_INK;
  mixer->transparent = values->background == BB_BACKGROUND_TRANSPARENT;
  mixer->grade = bb_grade_of(values);
  for (int k = 0; k < mixer->channels; k++)
    tabulate(values, k, mixer->amounts[k]);
  return mixer;
}

/* A BbLight as one vector. */
typedef float Quad __attribute__((vector_size(sizeof(BbLight)), aligned(sizeof(float)), may_alias));

/* Gives a channel's amounts, or screens them over those that are there. */
BB_INLINE void look_up(const BbLight *table, const float *values, gsize count, gboolean screens,
                       BbLight *amounts) {
  int steps[CHUNK];
  float parts[CHUNK];
  for (gsize x = 0; x < count; x++) {
    const float scaled = STEPS * bb_saturate(values[x]);
    steps[x] = (int)scaled;
    parts[x] = scaled - (float)steps[x];
  }
  Quad *out = (Quad *)amounts;
  for (gsize x = 0; x < count; x++) {
    const Quad *below = (const Quad *)table + steps[x];
    const Quad amount = below[0] + parts[x] * (below[1] - below[0]);
    if (screens)
      out[x] += amount * (1 - out[x]);
    else
      out[x] = amount;
  }
}

/* Red, green and blue, each apart. */
typedef float Parts[3][CHUNK];

BB_INLINE void take_apart(const BbLight *amounts, gsize count, Parts parts) {
  for (gsize x = 0; x < count; x++) {
    parts[0][x] = amounts[x].rgb[0];
    parts[1][x] = amounts[x].rgb[1];
    parts[2][x] = amounts[x].rgb[2];
  }
}

BB_INLINE void put_together(Parts parts, gsize count, BbLight *amounts) {
  for (gsize x = 0; x < count; x++)
    amounts[x] = (BbLight){{parts[0][x], parts[1][x], parts[2][x]}, amounts[x].alpha};
}

BB_VECTORISED static void grade_chunk(BbGrade grade, gboolean ink, BbLight *amounts, gsize count) {
  const float origin = ink ? 1 : 0;
  const float sign = ink ? -1 : 1;
  Parts parts;
  take_apart(amounts, count, parts);
  for (int i = 0; i < 3; i++)
    for (gsize x = 0; x < count; x++)
      parts[i][x] = origin + sign * bb_fast_display(origin + sign * parts[i][x]);
  bb_grade_apply(grade, parts[0], parts[1], parts[2], count);
  for (int i = 0; i < 3; i++)
    for (gsize x = 0; x < count; x++)
      parts[i][x] = origin + sign * bb_fast_linear(origin + sign * parts[i][x]);
  put_together(parts, count, amounts);
}

void bb_mixer_grade_background(const BbMixer *mixer, BbLight *light, gsize count) {
  const BbGrade grade = {1, mixer->grade.saturation, 0};
  for (gsize done = 0; bb_grades(grade) && done < count; done += CHUNK)
    grade_chunk(grade, FALSE, light + done, MIN(count - done, CHUNK));
}

/* The value by which the channels pick their colours together. For a palette it lies between their
 * mean and their greatest, so that a filament of one channel stands out from the glow of all. */
BB_INLINE void join_values(const BbMixer *mixer, float *const *values, gsize first, gsize count,
                           float *sum, float *joint) {
  for (gsize x = 0; x < count; x++)
    sum[x] = joint[x] = 0;
  for (int k = 0; k < mixer->channels; k++)
    for (gsize x = 0; x < count; x++) {
      sum[x] += values[k][first + x];
      joint[x] = MAX(joint[x], values[k][first + x]);
    }
  for (gsize x = 0; x < count; x++)
    joint[x] =
        mixer->mixing == ONE_PALETTE ? (joint[x] + sum[x] / (float)mixer->channels) / 2 : sum[x];
}

/* Adds each channel's colour at the joint value to `figure`, by its share. Writes those parts to
 * `layers` too, unless that is NULL. A mixture of hues is darker than any of them, so it is
 * brightened again. */
BB_VECTORISED static void mix_by_shares(const BbMixer *mixer, float *const *values, gsize first,
                                        gsize count, BbLight *figure, BbLight *const *layers) {
  float sum[CHUNK];
  float joint[CHUNK];
  float peak[CHUNK] = {0};
  join_values(mixer, values, first, count, sum, joint);
  memset(figure, 0, count * sizeof *figure);
  for (int k = 0; k < mixer->channels; k++) {
    BbLight room[CHUNK];
    BbLight *own = layers ? layers[k] : room;
    look_up(mixer->amounts[k], joint, count, FALSE, own);
    for (gsize x = 0; x < count; x++) {
      ((Quad *)own)[x] *= sum[x] > 0 ? values[k][first + x] / sum[x] : 1 / (float)mixer->channels;
      ((Quad *)figure)[x] += ((Quad *)own)[x];
      peak[x] += greatest(own[x].rgb);
      own[x].alpha = 1;
    }
  }
  for (gsize x = 0; x < count; x++) {
    ((Quad *)figure)[x] *= peak[x] / (greatest(figure[x].rgb) + 1e-30F);
    figure[x].alpha = 1;
  }
}

BB_VECTORISED static void mix_chunk(const BbMixer *mixer, float *const *values, gsize first,
                                    gsize count, BbLight *figure) {
  if (mixer->mixing != EACH_FOR_ITSELF)
    mix_by_shares(mixer, values, first, count, figure, NULL);
  for (int k = 0; mixer->mixing == EACH_FOR_ITSELF && k < mixer->channels; k++)
    k ? look_up(mixer->amounts[k], values[k] + first, count, TRUE, figure)
      : look_up(mixer->amounts[0], values[0] + first, count, FALSE, figure);
  if (bb_grades(mixer->grade))
    grade_chunk(mixer->grade, mixer->ink, figure, count);
}

/* Under Screen, optical densities add up. */
static inline float optical_density(float amount) {
  return -bb_log2(1 - MIN(amount, 1 - 1e-6F));
}

/* What the grade takes away, the layers lose in proportion. What it adds, such as the blue that
 * turns a yellow core white, goes to those that are strongest there. */
BB_VECTORISED static void share_out(const BbLight *graded, BbLight *const *layers, int channels,
                                    gsize count) {
  Parts wanted;
  Parts parts[BB_MAX_CHANNELS];
  float weights[BB_MAX_CHANNELS][CHUNK];
  float all_weights[CHUNK] = {0};
  take_apart(graded, count, wanted);
  for (int k = 0; k < channels; k++) {
    take_apart(layers[k], count, parts[k]);
    for (gsize x = 0; x < count; x++) {
      weights[k][x] = MAX(parts[k][0][x], MAX(parts[k][1][x], parts[k][2][x])) + 1e-12F;
      all_weights[x] += weights[k][x];
    }
  }
  for (int i = 0; i < 3; i++) {
    float present[CHUNK] = {0};
    float kept[CHUNK];
    float added[CHUNK];
    for (int k = 0; k < channels; k++)
      for (gsize x = 0; x < count; x++)
        present[x] += parts[k][i][x] = optical_density(parts[k][i][x]);
    for (gsize x = 0; x < count; x++) {
      const float density = optical_density(wanted[i][x]);
      kept[x] = density < present[x] ? density / present[x] : 1;
      added[x] = MAX(density - present[x], 0) / all_weights[x];
    }
    for (int k = 0; k < channels; k++)
      for (gsize x = 0; x < count; x++)
        parts[k][i][x] = 1 - bb_exp2(-kept[x] * parts[k][i][x] - added[x] * weights[k][x]);
  }
  for (int k = 0; k < channels; k++)
    put_together(parts[k], count, layers[k]);
}

/* Without a background, a layer covers as much as it is bright, so over black it looks the same.
 * Ink covers as much as it takes away, and looks the same over white. Heavy ink covers fully, since
 * an alpha of 8 bits is too coarse for dark colours. */
BB_VECTORISED void bb_mixer_cover(const BbMixer *mixer, BbLight *amounts, gsize count) {
  if (!mixer->transparent)
    for (gsize x = 0; x < count; x++)
      amounts[x].alpha = 1;
  else if (mixer->ink)
    for (gsize x = 0; x < count; x++)
      amounts[x].alpha = MIN(1.15F * greatest(amounts[x].rgb), 1);
  else
    for (gsize x = 0; x < count; x++)
      amounts[x].alpha = bb_fast_display(greatest(amounts[x].rgb));
}

BB_VECTORISED void bb_mixer_layers(const BbMixer *mixer, float *const *values, gsize first,
                                   gsize count, BbLight *const *layers) {
  for (gsize done = 0; done < count; done += CHUNK) {
    const gsize length = MIN(count - done, CHUNK);
    BbLight *chunks[BB_MAX_CHANNELS];
    BbLight figure[CHUNK];
    for (int k = 0; k < mixer->channels; k++) {
      chunks[k] = layers[k] + done;
      if (mixer->mixing == EACH_FOR_ITSELF)
        look_up(mixer->amounts[k], values[k] + first + done, length, FALSE, chunks[k]);
    }
    if (mixer->mixing != EACH_FOR_ITSELF)
      mix_by_shares(mixer, values, first + done, length, figure, chunks);
    /* Screened, the layers must give the figure. */
    if (bb_grades(mixer->grade) || mixer->mixing != EACH_FOR_ITSELF) {
      mix_chunk(mixer, values, first + done, length, figure);
      share_out(figure, chunks, mixer->channels, length);
    }
    for (int k = 0; mixer->transparent && k < mixer->channels; k++)
      bb_mixer_cover(mixer, chunks[k], length);
  }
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

BB_VECTORISED void bb_mixer_to_rgba(const BbMixer *mixer, const BbLight *amounts, gsize count,
                                    float *rgba) {
  const gboolean ink = mixer->ink;
  for (gsize done = 0; done < count; done += CHUNK, amounts += CHUNK) {
    const gsize length = MIN(count - done, CHUNK);
    Parts parts;
    float alpha[CHUNK];
    float scale[CHUNK];
    take_apart(amounts, length, parts);
    for (gsize x = 0; x < length; x++)
      alpha[x] = amounts[x].alpha;
    for (gsize x = 0; x < length; x++)
      scale[x] = alpha[x] > 1e-20F ? 1 / alpha[x] : 0;
    for (int i = 0; i < 3; i++)
      for (gsize x = 0; x < length; x++)
        parts[i][x] = bb_fast_display(scale[x] * (ink ? alpha[x] - parts[i][x] : parts[i][x]));
    for (gsize x = 0; x < length; x++)
      ((BbLight *)rgba)[done + x] = (BbLight){{parts[0][x], parts[1][x], parts[2][x]}, alpha[x]};
  }
}
