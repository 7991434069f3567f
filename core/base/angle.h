/* Not libm's: right angles must be exact for symmetry to be found, and every C library
 * must give the same bits for checkpoints and shards to fit together. */
#pragma once

#include <glib.h>
#include <math.h>

typedef struct {
  double cos, sin;
} BbAngle;

static inline BbAngle bb_angle_of(double degrees) {
  double quarters = round(degrees / 90);
  double x = (degrees - 90 * quarters) * (G_PI / 180);
  BbAngle angle = {1, 1};
  for (int n = 20; n > 0; n -= 2) {
    angle.cos = 1 - angle.cos * x * x / (n * (n - 1));
    angle.sin = 1 - angle.sin * x * x / (n * (n + 1));
  }
  angle.sin *= x;
  for (int turns = (int)quarters & 3; turns > 0; turns--)
    angle = (BbAngle){-angle.sin, angle.cos};
  return angle;
}
