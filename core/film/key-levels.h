/* The exposure for levels=keys. A small picture is rendered at each key of the film, and its levels
 * are measured. A frame between the keys is then not exposed more brightly than they are, so a dark
 * passage stays dark. */
#pragma once

#include "render/rounds.h"
#include "settings/keys.h"

/* It starts as zeros. */
typedef struct {
  gboolean known[BB_MAX_KEYS];
  double levels[BB_MAX_KEYS][BB_MAX_CHANNELS];
} BbKeyLevels;

/* Sets the `held` levels of the frame at this time, and first measures the keys that it needs. */
gboolean bb_key_levels_hold(BbKeyLevels *keys, const BbSettings *film, double time,
                            const char *budgets, BbJob *job, BbValues *frame, GError **error);
