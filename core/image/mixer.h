/* From the channels' display values to the colours of their layers.
 *
 * Layers are given as amounts: of light, or with blend=ink of the light that they take away. Either
 * kind is combined by bb_screen(), which for ink comes to GIMP's Multiply. */
#pragma once

#include "image/color.h"

typedef struct BbMixer BbMixer;

BbMixer *bb_mixer_new(const BbValues *values);

static inline void bb_mixer_free(BbMixer *mixer) {
  g_free(mixer);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BbMixer, bb_mixer_free)

/* From an amount of ink to the light that it lets through, and back. */
static inline BbLight bb_complement(BbLight light) {
  for (int i = 0; i < 3; i++)
    light.rgb[i] = MAX(light.alpha - light.rgb[i], 0);
  return light;
}

/* The amount of each channel, for `count` pixels from pixel `first` of `values`. They are graded so
 * that together they give the graded figure. */
void bb_mixer_layers(const BbMixer *mixer, float *const *values, gsize first, gsize count,
                     BbLight *const *layers);

/* The same, all together. */
void bb_mixer_figure(const BbMixer *mixer, float *const *values, gsize first, gsize count,
                     BbLight *figure);

/* Gives amounts the alpha of a layer. */
void bb_mixer_cover(const BbMixer *mixer, BbLight *amounts, gsize count);

/* Gives the light of a background the picture's saturation. */
void bb_mixer_grade_background(const BbMixer *mixer, BbLight *light, gsize count);

/* Amounts as display values, with straight alpha. */
void bb_mixer_to_rgba(const BbMixer *mixer, const BbLight *amounts, gsize count, float *rgba);
