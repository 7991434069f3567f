#include "preview/forecast.h"

#include "base/error.h"
#include "model/capacity.h"
#include "render/report.h"
#include "settings/film.h"

#include <math.h>

/* The part of a render's time that is left for sampling after its pilot. */
static const double SAMPLING_PART = 0.9;

/* Seconds for one pixel of one layer, measured in GIMP 2.10 on the machine of docs/performance.md.
 * The selective blur's is for one core, and for each pixel of (radius + 1.5)². */
static const double LAYER_COST = 0.17e-6;
static const double GAUSSIAN_COST = 0.08e-6;
static const double SELECTIVE_COST = 34e-9;

static void add_finishing(Forecast *forecast, const BbValues *values) {
  const double pixels = (double)values->size[0] * values->size[1];
  const double channels = values->frames > 1 ? 1 : bb_channels(values);
  const double window = pow(values->filter_radius + 1.5, 2) / g_get_num_processors();
  forecast->layer_seconds = LAYER_COST * pixels * (channels + 1 + (values->glow > 0));
  forecast->filter_seconds = pixels * channels *
                             (values->filter == BB_FILTER_SELECTIVE  ? SELECTIVE_COST * window
                              : values->filter == BB_FILTER_GAUSSIAN ? GAUSSIAN_COST
                                                                     : 0);
}

Forecast forecast_from(const Trial *trial, const BbValues *values) {
  const double pixels = (double)values->size[0] * values->size[1];
  /* Raw noise goes as √(pixels / samples). A smoothed picture's has a lower power, and the pixels
   * count less, since it blurs what is too fine for its samples. */
  const double decay = trial->decay > 0 ? trial->decay : 0.5;
  const double spread = trial->pixels > 0 ? pow(pixels / trial->pixels, decay < 0.5 ? 0.5 : 1) : 0;
  const double samples_for_trial_noise = trial->noise > 0 ? trial->samples * spread : 0;
  const double rate = trial->rate * SAMPLING_PART;
  const double limits[] = {values->samples, values->seconds * rate,
                           values->noise > 0 ? samples_for_trial_noise *
                                                   pow(trial->noise / values->noise, 1 / decay)
                                             : 0};
  Forecast forecast = {0, values->seconds, 0};
  for (gsize i = 0; i < G_N_ELEMENTS(limits); i++)
    if (limits[i] > 0 && (forecast.samples == 0 || limits[i] < forecast.samples))
      forecast.samples = limits[i];
  if (forecast.samples > 0 && rate > 0) {
    forecast.seconds = forecast.samples / rate * (1 - 1e-9);
    forecast.noise = trial->noise * pow(samples_for_trial_noise / forecast.samples, decay);
  }
  add_finishing(&forecast, values);
  return forecast;
}

char *forecast_warning(const BbValues *values) {
  enum { LONG_SECONDS = 20 };
  const double seconds = forecast_from(&(Trial){0}, values).filter_seconds * values->frames;
  g_autofree char *time = bb_duration_text(seconds);
  return seconds < LONG_SECONDS
             ? NULL
             : g_strdup_printf(_("GIMP’s filter alone will take about %s. A smaller radius is much "
                                 "faster."),
                               time);
}

char *forecast_film_text(const Trial *trial, const BbSettings *film) {
  const BbValues *values = &film->values;
  const Forecast frame = forecast_from(trial, values);
  const double sampled =
      bb_film_changes(film, BB_RESAMPLES | BB_LIMIT) ? bb_film_distinct_frames(values) : 1;
  g_autofree char *time =
      bb_duration_text(frame.seconds * sampled + frame.layer_seconds * values->frames);
  return frame.seconds > 0
             ? g_strdup_printf(_("It plays for %.1f s, and renders in about %s."),
                               values->frames / values->fps, time)
             : g_strdup_printf(_("It plays for %.1f s."), values->frames / values->fps);
}

char *forecast_text(const Trial *trial, const BbValues *values) {
  const Forecast forecast = forecast_from(trial, values);
  g_autofree char *memory = g_format_size_full(capacity_bytes(values), G_FORMAT_SIZE_IEC_UNITS);
  g_autofree char *time =
      bb_duration_text(forecast.seconds * bb_film_distinct_frames(values) +
                       (forecast.layer_seconds + forecast.filter_seconds) * values->frames);
  if (forecast.noise > 0)
    /* xgettext:c-format */
    return g_strdup_printf(_("About %s, %.1f%% noise, %s of memory"), time, 100 * forecast.noise,
                           memory);
  return forecast.seconds > 0 ? g_strdup_printf(_("About %s, %s of memory"), time, memory)
                              : g_strdup_printf(_("%s of memory"), memory);
}
