/* What a render will take and give, judged from its preview. */
#pragma once

#include "settings/settings.h"

/* A preview's measurements. Zeros stand for unknown. */
typedef struct {
  double samples, noise, rate; /* as in BbProgress */
  double pixels;
  double decay; /* as in BbProgress */
} Trial;

/* For one picture at the settings' size. Zeros stand for unknown. */
typedef struct {
  double samples, seconds, noise;
  double layer_seconds, filter_seconds; /* after the last sample */
} Forecast;

Forecast forecast_from(const Trial *trial, const BbValues *values);

/* If GIMP's filter will take long, a translated warning; else NULL. The caller frees it. */
char *forecast_warning(const BbValues *values);

/* Time, noise and memory, translated. The caller frees it. */
char *forecast_text(const Trial *trial, const BbValues *values);

/* How long a film plays, and how long it takes to render. The caller frees it. */
char *forecast_film_text(const Trial *trial, const BbSettings *film);
