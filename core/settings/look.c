#include "settings/look.h"

#include <math.h>

static int channel_of_rank(const BbValues *values, int rank) {
  int channel = 0;
  while (bb_channel_rank(values, channel) != rank)
    channel++;
  return channel;
}

/* From 0 for the first rank to 1 for the last. */
static float place_of(const BbValues *values, int channel) {
  return (float)bb_channel_rank(values, channel) / (float)MAX(bb_channels(values) - 1, 1);
}

static int counterpart(const BbValues *values, int channel, const BbValues *from) {
  return channel_of_rank(from,
                         (int)lroundf(place_of(values, channel) * (float)(bb_channels(from) - 1)));
}

/* A halo's dim colour would not show where it has a part of the figure to itself. */
static BbRgba full_tint(const BbValues *values, int rank) {
  BbRgba color = bb_rgba_from_rgb(bb_channel_tint(values, channel_of_rank(values, rank)));
  const float most = MAX(color.v[0], MAX(color.v[1], color.v[2]));
  for (int i = 0; i < 3 && most > 0 && values->blend == BB_BLEND_LIGHT; i++)
    color.v[i] /= most;
  return color;
}

/* Through the tints of two or more channels, in the order of their ranks. */
static const BbGradient *gradient_of_tints(const BbValues *values) {
  BbRgba tints[BB_MAX_CHANNELS];
  for (int rank = 0; rank < bb_channels(values); rank++)
    tints[rank] = full_tint(values, rank);
  return bb_gradient_from_colors(tints, bb_channels(values));
}

/* For a lone channel: from no light, through the shortest orbits' colour, to the longest ones'. */
static const BbGradient *gradient_of_all(const BbValues *values) {
  const int channels = bb_channels(values);
  const float none = values->blend == BB_BLEND_INK ? 1 : 0;
  BbRgba colors[BB_MAX_CHANNELS + 1] = {{{none, none, none, 1}}};
  for (int n = 1; n <= channels; n++) {
    colors[n] = full_tint(values, channels - n);
    for (int i = 0; i < 3; i++)
      colors[n].v[i] = none + (colors[n].v[i] - none) * sqrtf((float)n / (float)channels);
  }
  return bb_gradient_from_colors(colors, channels + 1);
}

void bb_take_colors(BbValues *values, const BbValues *from) {
  const int channels = bb_channels(values);
  const gboolean same_kind =
      (values->color_by == BB_COLOR_BY_LENGTH) == (from->color_by == BB_COLOR_BY_LENGTH);
  const gboolean several = bb_channels(from) > 1 && !bb_shared_gradient(from);
  const gboolean takes_tints = several && (!same_kind || channels != bb_channels(from));
  values->colors.n = channels;
  for (int k = 0; k < BB_MAX_CHANNELS; k++)
    values->gradients[k] = NULL;
  for (int k = 0; k < channels; k++) {
    const int other = counterpart(values, k, from);
    values->colors.v[k] = bb_channel_tint(from, other);
    if (several && channels == 1)
      values->gradients[k] = gradient_of_all(from);
    else if (takes_tints && (!from->gradients[other] || values->color_by != BB_COLOR_BY_LENGTH))
      values->colors.v[k] =
          bb_rgba_to_rgb(bb_gradient_at(gradient_of_tints(from), place_of(values, k)));
    else
      values->gradients[k] = from->gradients[other];
  }
  values->background = from->background;
  values->background_color = from->background_color;
  values->blend = from->blend;
}

static BbList matched(const BbValues *values, const BbValues *from, const BbList *list) {
  BbList result = {list->n == 1 ? 1 : bb_channels(values), {0}};
  for (int k = 0; k < result.n; k++)
    result.v[k] = bb_at(list, counterpart(values, k, from));
  return result;
}

void bb_take_look(BbValues *values, const BbValues *from) {
  bb_take_colors(values, from);
  values->exposure = matched(values, from, &from->exposure);
  values->gamma = matched(values, from, &from->gamma);
  values->black_point = matched(values, from, &from->black_point);
  if (values->tone != from->tone)
    values->white_level = (BbList){1, {0}};
  values->tone = from->tone;
  values->steady = from->steady;
  values->balance = from->balance;
  values->contrast = from->contrast;
  values->saturation = from->saturation;
  values->highlights = from->highlights;
  values->glow = from->glow;
  values->glow_radius = from->glow_radius;
}
