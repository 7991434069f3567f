/* Settings near the present ones, by chance. */
#pragma once

#include "settings/values.h"

typedef enum {
  VARY_COLOR = 1 << 0,
  VARY_RANGES = 1 << 1,
  VARY_VIEW = 1 << 2,
  VARY_FORMULA = 1 << 3,
} Varies;

typedef struct {
  Varies varies;
  double strength; /* from 0 to 1 */
  guint32 seed;
} Variation;

/* The same arguments give the same changes. A new formula or turn is framed by trial renders, so
 * this can take some tenths of a second. */
BbValues variation_of(const BbValues *values, Variation variation);
