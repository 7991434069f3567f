/* How a zoom's hits are sorted into classes by their weight. cascade.h says why. */
#pragma once

#include "settings/values.h"

enum { BB_CLASSES = 4, BB_CLASS_BITS = 3 };

/* What the pilot chooses and measures. */
typedef struct {
  gboolean used;
  int base; /* class c has weights up to 2^(base + c·BB_CLASS_BITS), and the last all above */
  /* The last class by its near misses: what a sample adds to its counts in all, on average; and the
   * variance that real hits give that sum. 0 where nothing is known. */
  double veil[BB_MAX_CHANNELS], veil_variance[BB_MAX_CHANNELS];
} BbCascadePlan;

static inline int bb_class_of(const BbCascadePlan *plan, int exponent) {
  return CLAMP((exponent - plan->base + BB_CLASS_BITS - 1) / BB_CLASS_BITS, 0, BB_CLASSES - 1);
}
