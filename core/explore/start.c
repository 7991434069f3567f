#include "explore/start.h"

#include "base/error.h"
#include "explore/place.h"
#include "orbit/formula.h"
#include "orbit/survey.h"

#include <math.h>

/* Values of c that no formula is likely to treat specially. */
static const double SOME_C[][2] = {{0.31, 0.43}, {-0.57, 0.19}, {0.11, -0.83}};
static const double DIFFERENCE = 1e-5; /* for derivatives */

typedef struct {
  double re, im;
} Point;

static Point after(const BbFormula *formula, BbOrbitState orbit, int steps) {
  for (int n = 0; n < steps; n++)
    bb_formula_step(formula, &orbit);
  return (Point){orbit.z[0], orbit.z[1]};
}

typedef enum { FIGURE, NO_VALUE, ONE_ORBIT } Outcome;

static Outcome outcome_of_start(const BbValues *values) {
  BbFormula formula;
  bb_formula_init(&formula, values);
  gboolean has_value = FALSE;
  gboolean differs = FALSE;
  Point first = {0};
  for (gsize i = 0; i < G_N_ELEMENTS(SOME_C); i++) {
    const BbOrbitState start =
        bb_orbit_start(values, SOME_C[i], 0.5 + SOME_C[i][0] / 4, 0.5 + SOME_C[i][1] / 4);
    const Point next = after(&formula, start, 1);
    const Point later = after(&formula, start, 3);
    has_value |= isfinite(next.re + next.im);
    first = i ? first : later;
    differs |= later.re != first.re || later.im != first.im;
  }
  return !has_value ? NO_VALUE : differs || bb_random_parts(values) ? FIGURE : ONE_ORBIT;
}

gboolean bb_start_gives_figure(const BbValues *values) {
  return outcome_of_start(values) == FIGURE;
}

/* The derivative of one step at z, along the real axis or the imaginary one. */
static Point slope(const BbFormula *formula, const double c[2], Point z, gboolean upwards) {
  const Point h = {upwards ? 0 : DIFFERENCE, upwards ? DIFFERENCE : 0};
  const Point ahead = after(formula, (BbOrbitState){{c[0], c[1]}, {z.re + h.re, z.im + h.im}}, 1);
  const Point behind = after(formula, (BbOrbitState){{c[0], c[1]}, {z.re - h.re, z.im - h.im}}, 1);
  return (Point){(ahead.re - behind.re) / (2 * DIFFERENCE),
                 (ahead.im - behind.im) / (2 * DIFFERENCE)};
}

/* Newton's method on the derivative. */
static Point seek_critical_point(const BbFormula *formula, Point z) {
  const double h = 100 * DIFFERENCE;
  for (int round = 0; round < 50; round++) {
    const Point first = slope(formula, SOME_C[0], z, FALSE);
    const Point ahead = slope(formula, SOME_C[0], (Point){z.re + h, z.im}, FALSE);
    const Point behind = slope(formula, SOME_C[0], (Point){z.re - h, z.im}, FALSE);
    const Point second = {(ahead.re - behind.re) / (2 * h), (ahead.im - behind.im) / (2 * h)};
    const double norm = second.re * second.re + second.im * second.im + 1e-300;
    z = (Point){z.re - (first.re * second.re + first.im * second.im) / norm,
                z.im - (first.im * second.re - first.re * second.im) / norm};
  }
  return (Point){bb_round_to(z.re, 1e-6), bb_round_to(z.im, 1e-6)};
}

/* Far out, a function such as exp is merely flat. */
static gboolean is_critical(const BbFormula *formula, Point z) {
  double steepest = 0;
  for (gsize i = 0; i < 2 * G_N_ELEMENTS(SOME_C); i++) {
    const Point d = slope(formula, SOME_C[i / 2], z, i % 2 != 0);
    steepest += fabs(d.re) + fabs(d.im);
  }
  return steepest < 1e-3 && fabs(z.re) + fabs(z.im) < 10;
}

/* The nearest to 0 wins; of two as near, the one on the positive real axis. */
static gboolean choose_critical_point(BbValues *values) {
  enum { GRID = 7 };
  BbFormula formula;
  bb_formula_init(&formula, values);
  BbValues tried = *values;
  double least = INFINITY;
  for (int i = 0; i < GRID * GRID; i++) {
    const int row = i / GRID;
    const Point z = seek_critical_point(&formula, (Point){0.9 * (i % GRID) - 2.6, 0.9 * row - 2.7});
    const double cost = sqrt(z.re * z.re + z.im * z.im) + 0.1 * fabs(z.im) - 0.01 * (z.re + z.im);
    bb_set_start_point(&tried, z.re, z.im);
    if (cost < least && is_critical(&formula, z) && bb_start_gives_figure(&tried)) {
      least = cost;
      *values = tried;
    }
  }
  return isfinite(least);
}

void bb_choose_start(BbValues *values) {
  bb_set_start_point(values, 0, 0);
  if (!bb_formula_traits(values).uses_c)
    values->start = BB_START_RANDOM;
  else if (!bb_start_gives_figure(values) && !choose_critical_point(values))
    values->start = BB_START_C;
}

gboolean bb_check_drawable(const BbValues *values, GError **error) {
  const Outcome outcome = outcome_of_start(values);
  if (outcome == NO_VALUE)
    return bb_refuse(error, "start", "%s",
                     _("start: the formula has no value where the orbits start, so nothing can be "
                       "drawn. Give another start, such as “auto” or “random”"));
  if (bb_has_orbits_to_draw(values))
    return TRUE;
  if (outcome == ONE_ORBIT)
    return bb_refuse(error, "start", "%s",
                     _("start: from this start every sample has the same orbit, and that is not "
                       "drawn. Give another start, such as “auto” or “random”"));
  return bb_refuse(error, "orbits", "%s",
                   values->orbits == BB_ORBITS_ESCAPING
                       ? _("orbits: no orbit from this region and start escapes, so nothing can be "
                           "drawn. Give “trapped”")
                       : _("orbits: no orbit from this region and start is trapped, so nothing can "
                           "be drawn. Give “escaping”"));
}
