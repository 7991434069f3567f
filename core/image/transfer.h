/* The sRGB curve of color.h for vector code, right to a fifth of a 16-bit step. */
#pragma once

#include "image/power.h"

#include <math.h>

/* Between 0 and 1. What is not a number becomes 0. */
static inline float bb_saturate(float value) {
  value = value > 0 ? value : 0;
  return value < 1 ? value : 1;
}

static inline float bb_fast_linear(float display) {
  display = bb_saturate(display);
  const float curved = bb_exp2(2.4F * bb_log2(1 + (display - 1) * (1 / 1.055F)));
  return display <= 0.04045F ? display * (1 / 12.92F) : curved;
}

/* The curved part is a least-squares fit in the fourth root, along which it is nearly straight. */
static inline float bb_fast_display(float linear) {
  linear = bb_saturate(linear);
  const float u = sqrtf(sqrtf(linear)) - 1;
  const float s = u * u;
  const float rest = (-0.0486292F + u * 0.0776940F) + s * (0.0790454F + u * 0.0632073F);
  const float curved = 1 + u * ((1.7584253F + u * 0.5882647F) + s * rest);
  return linear <= 0.0031308F ? linear * 12.92F : curved;
}
