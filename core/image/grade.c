#include "image/grade.h"

#include "base/vectors.h"

static const float PIVOT = 0.35F;        /* the brightness that contrast leaves where it is */
static const float WHITENS_FROM = 0.45F; /* and the one under which highlights change nothing */

/* The factor for a brightness m. On either side of the pivot the curve is the rational bias of
 * Schlick (1994), x / (x + k·(1 − x)). Its slope is k at the pivot and 1/k at black and white, so
 * it clips nothing and wipes out no faint halo. */
static inline float contrast_gain(float m, float k) {
  const float low = MIN(m, PIVOT) / PIVOT;
  const float high = (1 - MAX(m, PIVOT)) / (1 - PIVOT);
  const float above = (1 - (1 - PIVOT) * high / (high + k * (1 - high))) / MAX(m, PIVOT);
  return above / (low + k * (1 - low));
}

/* Contrast scales the three parts alike, by the greatest, which keeps the hue. As in flam3 (Draves
 * and Reckase, 2008), a colour then loses its saturation as that part nears 1. */
BB_VECTORISED void bb_grade_apply(BbGrade grade, float *restrict red, float *restrict green,
                                  float *restrict blue, gsize count) {
  for (gsize x = 0; x < count; x++) {
    const float before = MAX(red[x], MAX(green[x], blue[x]));
    const float gain = contrast_gain(before, grade.contrast);
    const float most = gain * before;
    const float luma = gain * (0.2126F * red[x] + 0.7152F * green[x] + 0.0722F * blue[x]);
    const float bright = MAX(most - WHITENS_FROM, 0) / (1 - WHITENS_FROM);
    const float white = grade.highlights * bright * bright * bright;
    const float scale = (1 - white) * grade.saturation * gain;
    const float offset = (1 - white) * (1 - grade.saturation) * luma + white * most;
    red[x] = scale * red[x] + offset;
    green[x] = scale * green[x] + offset;
    blue[x] = scale * blue[x] + offset;
  }
}
