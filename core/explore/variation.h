/* Makes a variation: settings that differ a little from the present ones, by chance. */
#pragma once

#include "settings/values.h"

typedef enum {
  BB_VARY_COLOR = 1 << 0,
  BB_VARY_RANGES = 1 << 1,
  BB_VARY_VIEW = 1 << 2,
  BB_VARY_FORMULA = 1 << 3,
} BbVaries;

typedef struct {
  BbVaries varies;
  double strength; /* from 0 to 1 */
  guint32 seed;
} BbVariation;

/* The same arguments give the same changes. A new formula or turn is framed by trial renders, so
 * this can take some tenths of a second. */
BbValues bb_variation_of(const BbValues *values, BbVariation variation);
