/* Cubic Hermite pieces. Slopes of up to three times a piece's own keep it monotonic (Fritsch and
 * Carlson, 1980, “Monotone piecewise cubic interpolation”). */
#include "settings/spline.h"

#include <math.h>

static double secant(const BbSpline *spline, int number) {
  return (spline->heights[number + 1] - spline->heights[number]) / spline->widths[number];
}

static double slope_between(double before, double after) {
  if (!(before > 0 && after > 0) && !(before < 0 && after < 0))
    return 0;
  return copysign(fmin(fabs(before + after) / 2, 3 * fmin(fabs(before), fabs(after))), before);
}

static double slope_at(const BbSpline *spline, int number) {
  const int last = spline->count - 1;
  if (number > 0 && number < last)
    return slope_between(secant(spline, number - 1), secant(spline, number));
  if (spline->closed)
    return slope_between(secant(spline, last - 1), secant(spline, 0));
  /* An open end has no curvature. */
  const int inner = number ? last - 1 : 1;
  const double next = slope_between(secant(spline, inner - 1), secant(spline, inner));
  return (3 * secant(spline, number ? last - 1 : 0) - next) / 2;
}

double bb_spline_progress(const BbSpline *spline, int number, double part) {
  if (spline->count == 2 || secant(spline, number) == 0)
    return part;
  const double first = slope_at(spline, number) / secant(spline, number);
  const double second = slope_at(spline, number + 1) / secant(spline, number);
  const double rest = 1 - part;
  return part * (part * (3 - 2 * part) + rest * (first * rest - second * part));
}
