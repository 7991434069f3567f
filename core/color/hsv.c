#include "color/hsv.h"

#include <glib.h>
#include <math.h>

void bb_rgb_to_hsv(const float rgb[3], float hsv[3]) {
  const int top = rgb[0] >= MAX(rgb[1], rgb[2]) ? 0 : rgb[1] >= rgb[2] ? 1 : 2;
  const float chroma = rgb[top] - MIN(rgb[0], MIN(rgb[1], rgb[2]));
  const float sixths =
      chroma > 0 ? (float)(2 * top) + (rgb[(top + 1) % 3] - rgb[(top + 2) % 3]) / chroma : 0;
  hsv[0] = fmodf(sixths + 6, 6) / 6;
  hsv[1] = chroma > 0 ? chroma / rgb[top] : 0;
  hsv[2] = rgb[top];
}

void bb_hsv_to_rgb(const float hsv[3], float rgb[3]) {
  for (int i = 0; i < 3; i++) {
    const float sixths = fmodf((float)(5 - 2 * i) + 6 * (hsv[0] - floorf(hsv[0])), 6);
    const float fall = MIN(sixths, 4 - sixths);
    rgb[i] = hsv[2] * (1 - hsv[1] * CLAMP(fall, 0, 1));
  }
}
