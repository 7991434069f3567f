#include "settings/values.h"

#include "base/machine.h"
#include "base/memory.h"

int bb_channel_rank(const BbValues *values, int channel) {
  const double *limits = values->max_iterations.v;
  int rank = 0;
  for (int k = 0; k < bb_channels(values); k++)
    rank += limits[k] > limits[channel] || (limits[k] == limits[channel] && k < channel);
  return rank;
}

const BbGradient *bb_shared_gradient(const BbValues *values) {
  for (int k = 1; k < bb_channels(values); k++)
    if (values->gradients[k] != values->gradients[0])
      return NULL;
  return bb_channels(values) > 1 ? values->gradients[0] : NULL;
}

static gboolean spreads_gradient(const BbValues *values) {
  return values->color_by != BB_COLOR_BY_LENGTH && bb_shared_gradient(values);
}

const BbGradient *bb_channel_gradient(const BbValues *values, int channel) {
  return spreads_gradient(values) ? NULL : values->gradients[channel];
}

/* With `color-by`, the channels stand evenly along a gradient. A dark start is left out, since hits
 * of that colour would not show. */
static guint32 spread_color(const BbValues *values, const BbGradient *gradient, int channel) {
  const float first =
      bb_gradient_brightens(gradient) && values->blend == BB_BLEND_LIGHT ? 0.25F : 0;
  const float part = (float)channel / (float)MAX(bb_channels(values) - 1, 1);
  return bb_rgba_to_rgb(bb_gradient_at(gradient, first + (1 - first) * part));
}

guint32 bb_channel_color(const BbValues *values, int channel) {
  static const guint32 PAIR[] = {0xff8000, 0x0080ff};
  static const guint32 MANY[BB_MAX_CHANNELS] = {0xff0000, 0x00ff00, 0x0000ff, 0xff00ff,
                                                0x00ffff, 0xffff00, 0xff8000, 0x8000ff};
  if (spreads_gradient(values))
    return spread_color(values, values->gradients[0], channel);
  if (values->colors.n)
    return (guint32)bb_at(&values->colors, channel);
  if (values->color_by == BB_COLOR_BY_SOURCE)
    return MANY[channel % 3];
  if (bb_tones_sum(values))
    return spread_color(values, bb_gradient_parse("#20f0c0:#20a0ff:#b850ff:#ff4070:#ffb820"),
                        channel);
  if (bb_channels(values) == 1)
    return values->blend == BB_BLEND_INK ? 0 : 0xffffff;
  return bb_channels(values) == 2 ? PAIR[channel % 2] : MANY[channel];
}

guint32 bb_channel_tint(const BbValues *values, int channel) {
  return bb_channel_gradient(values, channel) ? bb_gradient_tint(values->gradients[channel])
                                              : bb_channel_color(values, channel);
}

void bb_set_background_color(BbValues *values, guint32 rgb) {
  values->background = rgb ? BB_BACKGROUND_COLOR : BB_BACKGROUND_BLACK;
  values->background_color = rgb;
}

void bb_set_start_point(BbValues *values, double re, double im) {
  values->start = re != 0 || im != 0 ? BB_START_POINT : BB_START_ZERO;
  values->start_point[0] = re + 0.0;
  values->start_point[1] = im + 0.0;
}

gboolean bb_background_hides(const BbValues *values) {
  const BbRgba color = bb_rgba_from_rgb(values->background_color);
  const float *v = color.v;
  return values->background != BB_BACKGROUND_TRANSPARENT &&
         values->background != BB_BACKGROUND_MANDELBROT &&
         (values->blend == BB_BLEND_INK ? MAX(v[0], MAX(v[1], v[2])) < 0.25F
                                        : MIN(v[0], MIN(v[1], v[2])) > 0.8F);
}

int bb_longest_orbit(const BbValues *values) {
  double longest = 0;
  for (int k = 0; k < bb_channels(values); k++)
    longest = MAX(longest, values->max_iterations.v[k]);
  return (int)longest;
}

guint64 bb_thread_bytes(void) {
  return (3 << 20) + bb_thread_overhead();
}

int bb_threads(const BbValues *values) {
  const double wanted = values->threads > 0 ? values->threads : bb_processors();
  const guint64 fitting = MAX(bb_memory_limit() / 4 / bb_thread_bytes(), 1);
  return (int)MIN(wanted, (double)fitting);
}
