#include "oracle.h"

#include "base/fused.h"

#include <math.h>

static double rounded(Arithmetic how, double value) {
  volatile float single = (float)value; /* GCC 12's vectorizer would drop a plain cast */
  return how.single ? single : value;
}

static double mul_add(Arithmetic how, double a, double b, double c) {
  if (!how.fused)
    return rounded(how, rounded(how, a * b) + c);
  return how.single ? bb_fmaf((float)a, (float)b, (float)c) : bb_fma(a, b, c);
}

static void iterate_polynomial(const BbValues *values, Arithmetic how, double point[BB_AXES]) {
  const BbList *a = &values->coefficients;
  const double x = point[BB_AXIS_ZR];
  const double y = values->conjugate ? -point[BB_AXIS_ZI] : point[BB_AXIS_ZI];
  double re = rounded(how, a->v[a->n - 1]);
  double im = 0;
  for (int k = a->n - 2; k >= 0; k--) {
    double next = mul_add(how, re, x, mul_add(how, -im, y, rounded(how, a->v[k])));
    im = mul_add(how, re, y, rounded(how, im * x));
    re = next;
  }
  const gboolean square = !values->conjugate && a->n == 2 && a->v[0] == 0 && a->v[1] == 1;
  point[BB_AXIS_ZR] = mul_add(how, re, x, mul_add(how, -im, y, point[BB_AXIS_CR]));
  point[BB_AXIS_ZI] = square ? mul_add(how, 2 * x, y, point[BB_AXIS_CI])
                             : mul_add(how, re, y, mul_add(how, im, x, point[BB_AXIS_CI]));
}

/* The typed formulas leave the coefficients at z² + c. */
static void iterate(const BbValues *values, Arithmetic how, double point[BB_AXES], double p[2]) {
  double *z = point + BB_AXIS_ZR;
  const double before[2] = {z[0], z[1]};
  for (int i = 0; i < 2 && g_str_equal(values->formula, ORACLE_SHIP); i++)
    z[i] = fabs(z[i]);
  if (g_str_equal(values->formula, ORACLE_PERPENDICULAR))
    z[1] = -fabs(z[1]);
  if (g_str_equal(values->formula, ORACLE_JULIA)) {
    point[BB_AXIS_CR] = rounded(how, -0.8);
    point[BB_AXIS_CI] = rounded(how, 0.156);
  }
  iterate_polynomial(values, how, point);
  for (int i = 0; i < 2 && g_str_equal(values->formula, ORACLE_PHOENIX); i++) {
    z[i] = mul_add(how, rounded(how, -0.4), p[i], z[i]);
    p[i] = before[i];
  }
}

/* The pixel's number, or −1. */
static gssize pixel_of(const BbValues *values, const double original[BB_AXES]) {
  double point[BB_AXES] = {original[0], original[1], original[2], original[3]};
  const double *turn = values->turn;
  for (int a = 0; a < BB_AXES; a++)
    for (int b = a + 1; b < BB_AXES; b++, turn++)
      if (*turn != 0) {
        const double angle = *turn * G_PI / 180;
        const double first = point[a];
        point[a] = first * cos(angle) + point[b] * sin(angle);
        point[b] = point[b] * cos(angle) - first * sin(angle);
      }
  const double angle = values->rotation * G_PI / 180;
  const double scale = MIN(values->size[0], values->size[1]) / values->span;
  const double right = (point[values->plane[0]] - values->center_x) * scale;
  const double up = (point[values->plane[1]] - values->center_y) * scale;
  const double x = floor(values->size[0] / 2.0 + right * cos(angle) + up * sin(angle));
  const double y = floor(values->size[1] / 2.0 + right * sin(angle) - up * cos(angle));
  return x >= 0 && x < values->size[0] && y >= 0 && y < values->size[1]
             ? (gssize)(y * values->size[0] + x)
             : -1;
}

static int last_point(const BbValues *values, int channel, int escape) {
  const int max = (int)values->max_iterations.v[channel];
  if (!escape || escape > max)
    return values->orbits == BB_ORBITS_ESCAPING ? 0 : max;
  return values->orbits != BB_ORBITS_TRAPPED && escape >= bb_at(&values->min_iterations, channel)
             ? escape
             : 0;
}

void oracle_draw(const BbValues *values, Arithmetic arithmetic, const double start[BB_AXES],
                 double *hits) {
  double point[BB_AXES];
  for (int axis = 0; axis < BB_AXES; axis++)
    point[axis] = rounded(arithmetic, start[axis]);
  int escape = 0;
  double p[2] = {0};
  for (int n = 1; n <= bb_longest_orbit(values) && !escape; n++) {
    iterate(values, arithmetic, point, p);
    escape = hypot(point[BB_AXIS_ZR], point[BB_AXIS_ZI]) > values->escape_radius ? n : 0;
  }
  int end = 0;
  for (int k = 0; k < bb_channels(values); k++)
    end = MAX(end, last_point(values, k, escape));
  point[BB_AXIS_ZR] = rounded(arithmetic, start[BB_AXIS_ZR]);
  point[BB_AXIS_ZI] = rounded(arithmetic, start[BB_AXIS_ZI]);
  p[0] = p[1] = 0;
  for (int n = 1; n <= end; n++) {
    iterate(values, arithmetic, point, p);
    const gssize pixel = n > values->skip ? pixel_of(values, point) : -1;
    for (int k = 0; pixel >= 0 && k < bb_channels(values); k++)
      hits[pixel * bb_channels(values) + k] += n <= last_point(values, k, escape);
  }
}
