/* The sRGB transfer curve. */
#pragma once

#include <math.h>

static inline float bb_to_linear(float display) {
  return display <= 0.04045F ? display / 12.92F : powf((display + 0.055F) / 1.055F, 2.4F);
}

static inline float bb_to_display(float linear) {
  return linear <= 0.0031308F ? linear * 12.92F : 1.055F * powf(linear, 1 / 2.4F) - 0.055F;
}
