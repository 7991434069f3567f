#include "image/curve.h"

#include "base/vectors.h"
#include "image/color.h"
#include "image/power.h"

#include <math.h>

struct BbCurves {
  BbValues values;
  double hits_per_density;
  BbLevels levels[BB_MAX_CHANNELS];
  float weights[BB_MAX_CHANNELS]; /* of the channels in their sum, if that is what is toned */
};

/* The sum gets the greatest exposure, and the mean of the other numbers. */
static void join_channels(BbCurves *curves) {
  BbValues *values = &curves->values;
  const int channels = bb_channels(values);
  double exposure = 0;
  double gamma = 0;
  double black_point = 0;
  for (int k = 0; k < channels; k++) {
    exposure = MAX(exposure, bb_at(&values->exposure, k));
    gamma += bb_at(&values->gamma, k) / channels;
    black_point += bb_at(&values->black_point, k) / channels;
  }
  for (int k = 0; k < channels; k++)
    curves->weights[k] = exposure > 0 ? (float)(bb_at(&values->exposure, k) / exposure) : 0;
  values->exposure = (BbList){1, {exposure}};
  values->gamma = (BbList){1, {gamma}};
  values->black_point = (BbList){1, {black_point}};
  values->balance = BB_BALANCE_JOINT;
}

BbCurves *bb_curves_new(const BbField *field, const BbValues *values) {
  BbCurves *curves = g_new0(BbCurves, 1);
  curves->values = *values;
  curves->hits_per_density = field->hits_per_density;
  bb_measure_levels(field, values, curves->levels);
  if (bb_tones_sum(values))
    join_channels(curves);
  return curves;
}

const BbLevels *bb_curves_levels(const BbCurves *curves) {
  return curves->levels;
}

void bb_curves_free(BbCurves *curves) {
  for (int k = 0; curves && k < BB_MAX_CHANNELS; k++)
    g_free(curves->levels[k].ranks);
  g_free(curves);
}

/* The automatic tone, for a density d, with v = d / white and h = haze / white:
 *
 *   toe       t = (s(v − h) − s(−h)) / 2,  s(x) = x + √(x² + (TOE_WIDTH·h)²)
 *   shoulder  u = g·t / √(1 + (g·t)²),     g = AUTO_GAIN · exposure · restraint / (1 − h)
 *   value       = u^(p · 2 / gamma),       p such that the typical level gives MIDTONE
 *
 * s is the squareplus of Barron (2021), a max(x, 0) with a round corner. The shoulder is the
 * algebraic sigmoid. The constants were fitted by eye. */
static const float AUTO_GAIN = 2.0F;
static const float TOE_WIDTH = 0.3F; /* as a part of the haze */
static const double MIDTONE = 0.42;  /* where the figure's usual level ends up */

static const double MOST_LOST_EXPOSURE = 2;
static const double MOST_LOST_WHITE = 1.3;

/* It nears 1 slowly, which keeps detail in the core. */
static inline float shoulder(float light) {
  light = MIN(light, 1e4F);
  return light / sqrtf(1 + light * light);
}

/* Short orbits give a flat glow that would drown the other channels, so they get less light:
 * (limit / 2000)^0.13, from 0.62 at a limit of 50 to 1 at 2000. */
static double restraint(const BbValues *values, int channel) {
  const double limit = values->max_iterations.v[channel];
  return values->balance == BB_BALANCE_JOINT ? 1 : pow(CLAMP(limit, 50, 2000) / 2000, 0.13);
}

/* In a film's dark passage, less exposure darkens the haze and leaves the stars. Much less would
 * hide the figure, so the rest of the dimming lowers the white. Both are in stops. */
static double lost_exposure(const BbLevels *levels) {
  return MOST_LOST_EXPOSURE * tanh(levels->dimming / MOST_LOST_EXPOSURE);
}

static double lost_white(const BbLevels *levels) {
  return MOST_LOST_WHITE * tanh((levels->dimming - lost_exposure(levels)) / 2 / MOST_LOST_WHITE);
}

/* shoulder(gain · typical)^p = MIDTONE, within bounds that keep an odd picture from extremes. */
static float auto_power(const BbLevels *levels) {
  const double power = log(MIDTONE) / logf(shoulder(AUTO_GAIN * (float)levels->typical));
  return (float)CLAMP(power, 0.45, 1.7);
}

/* A soft toe takes the haze out. */
BB_VECTORISED static void apply_toe(const BbLevels *levels, float exposure, float *pixels,
                                    gsize count) {
  const float haze = (float)(levels->haze / levels->white);
  const float softness = TOE_WIDTH * haze;
  const float at_zero = sqrtf(haze * haze + softness * softness) - haze;
  const float gain = AUTO_GAIN * exposure / (1 - haze);
  const double scale = 1 / levels->white;
  for (gsize i = 0; i < count; i++) {
    float above = (float)MIN(pixels[i] * scale, 1e9) - haze;
    pixels[i] = gain * MAX(above + sqrtf(above * above + softness * softness) - at_zero, 0) / 2;
  }
}

BB_VECTORISED static void apply_power(float power, float *pixels, gsize count) {
  for (gsize i = 0; power != 1 && i < count; i++)
    pixels[i] = bb_power(pixels[i], power);
}

static void apply_log(double scale, double peak, float *pixels, gsize count) {
  const double top = log1p(scale * peak);
  for (gsize i = 0; i < count; i++)
    pixels[i] = top > 0 ? (float)(log1p(scale * pixels[i]) / top) : 0;
}

static void apply_ranks(const BbLevels *levels, float exposure, float *pixels, gsize count) {
  for (gsize i = 0; i < count; i++)
    pixels[i] = 1 - bb_power(1 - levels->ranks[bb_rank_bin(pixels[i])], exposure);
}

/* All of a curve that comes before its shoulder, or its clipping at white. */
BB_VECTORISED static void expose(const BbCurves *curves, int channel, float *pixels, gsize count) {
  const BbValues *values = &curves->values;
  const BbLevels *levels = &curves->levels[channel];
  const double exposure = bb_at(&values->exposure, channel);
  const float veil = levels->white > 0 ? (float)levels->veil : INFINITY;
  for (gsize i = 0; i < count; i++)
    pixels[i] = pixels[i] > veil ? pixels[i] - veil : 0;
  if (levels->white <= 0)
    return;
  if (values->tone == BB_TONE_AUTO)
    apply_toe(levels, (float)(exposure * restraint(values, channel) * exp2(-lost_exposure(levels))),
              pixels, count);
  else if (values->tone == BB_TONE_LOG)
    apply_log(exposure * curves->hits_per_density, levels->white, pixels, count);
  else if (values->tone == BB_TONE_EQUALIZE)
    apply_ranks(levels, (float)exposure, pixels, count);
  else
    for (gsize i = 0; i < count; i++)
      pixels[i] = (float)MIN(exposure / levels->white * pixels[i], 1e9);
  if (values->tone == BB_TONE_GAMMA)
    apply_power((float)(1 / bb_at(&values->gamma, channel)), pixels, count);
}

BB_VECTORISED static void apply_to_chunk(const BbCurves *curves, int channel, float *pixels,
                                         gsize count) {
  const BbValues *values = &curves->values;
  const BbLevels *levels = &curves->levels[channel];
  const float black = (float)bb_at(&values->black_point, channel);
  expose(curves, channel, pixels, count);
  if (values->tone == BB_TONE_AUTO && levels->white > 0) {
    for (gsize i = 0; i < count; i++)
      pixels[i] = shoulder(pixels[i]);
    apply_power(auto_power(levels) * 2 / (float)bb_at(&values->gamma, channel), pixels, count);
  }
  const float white = levels->dimming > 0 ? (float)exp2(-lost_white(levels)) : 1;
  for (gsize i = 0; i < count; i++)
    pixels[i] = white * CLAMP((pixels[i] - black) / (1 - black), 0, 1);
}

/* A chunk stays in the cache for all steps. */
void bb_curves_apply(const BbCurves *curves, int channel, float *pixels, gsize count) {
  enum { CHUNK = 4096 };
  for (gsize done = 0; done < count; done += CHUNK)
    apply_to_chunk(curves, channel, pixels + done, MIN(count - done, CHUNK));
}

/* Over the automatic tone's shoulder, light goes on in proportion to the density. Any other tone
 * goes on as it came. */
void bb_curves_headroom(const BbCurves *curves, int channel, const float *pixels, gsize count,
                        float *headroom) {
  const float black = (float)bb_at(&curves->values.black_point, channel);
  memcpy(headroom, pixels, count * sizeof *pixels);
  expose(curves, channel, headroom, count);
  for (gsize i = 0; i < count; i++)
    if (headroom[i] <= 1)
      headroom[i] = 1;
    else if (curves->values.tone != BB_TONE_AUTO)
      headroom[i] = bb_to_linear((headroom[i] - black) / (1 - black));
}

BB_VECTORISED void bb_curves_sum(const BbCurves *curves, float *const *channels, gsize count,
                                 float *sum) {
  memset(sum, 0, count * sizeof *sum);
  for (int k = 0; k < bb_channels(&curves->values); k++)
    for (gsize i = 0; i < count; i++)
      sum[i] += curves->weights[k] * channels[k][i];
}

BB_VECTORISED void bb_curves_share_out(const BbCurves *curves, const float *sum, const float *toned,
                                       gsize count, float *const *channels) {
  for (int k = 0; k < bb_channels(&curves->values); k++)
    for (gsize i = 0; i < count; i++)
      channels[k][i] = sum[i] > 0 ? toned[i] * (curves->weights[k] * channels[k][i] / sum[i]) : 0;
}

void bb_curves_apply_to_all(const BbCurves *curves, float *const *channels, gsize count) {
  if (!bb_tones_sum(&curves->values)) {
    for (int k = 0; k < bb_channels(&curves->values); k++)
      bb_curves_apply(curves, k, channels[k], count);
    return;
  }
  g_autofree float *sum = g_new(float, count);
  bb_curves_sum(curves, channels, count, sum);
  g_autofree float *toned = g_memdup2(sum, count * sizeof *sum);
  bb_curves_apply(curves, 0, toned, count);
  bb_curves_share_out(curves, sum, toned, count, channels);
}
