/* For levels=keys: the levels of a small picture at each key, which frames between them
 * do not go below. */
#pragma once

#include "render/rounds.h"
#include "settings/keys.h"

/* It starts as zeros. */
typedef struct {
  gboolean known[BB_MAX_KEYS];
  double levels[BB_MAX_KEYS][BB_MAX_CHANNELS];
} BbLightMeter;

/* Sets the `held` levels of the frame at this time, and first measures the keys that it needs. */
gboolean bb_light_meter_read(BbLightMeter *meter, const BbSettings *film, double time,
                             const char *budgets, BbJob *job, BbValues *frame, GError **error);
