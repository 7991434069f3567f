#include "sampling/nuclei.h"

#include "kernel/random.h"
#include "orbit/scene.h"

#include <math.h>

enum { MOST_PERIOD = 200, STARTS = 2000, NEAR_STARTS = 48, NEWTON_ROUNDS = 24 };

/* With fewer steps than this for each of its period, a copy is only a blur. */
static const int LEAST_PERIODS = 60;

typedef struct {
  BbScene scene;
  BbBundleStart start;
  BbBundleZ points[2 * MOST_PERIOD];
} Search;

static void trace(Search *search, int steps) {
  search->scene.kernel->trace(&search->scene.formula, &search->start, steps, search->points);
}

static void set_lane(Search *search, int lane, const double c[2], double re, double im) {
  search->start.at[BB_AXIS_CR][lane] = c[0] + re;
  search->start.at[BB_AXIS_CI][lane] = c[1] + im;
}

static double modulus(const Search *search, int step, int lane) {
  return hypot(search->points[step - 1].re[lane], search->points[step - 1].im[lane]);
}

/* The step that comes nearest to 0 is the likeliest period: the start lies in its atom domain. */
static int guess_period(Search *search, const double c[2], int most) {
  set_lane(search, 0, c, 0, 0);
  trace(search, most);
  int period = 1;
  for (int n = 2; n <= most && modulus(search, n, 0) < 4; n++)
    period = modulus(search, n, 0) < modulus(search, period, 0) ? n : period;
  return period;
}

/* Newton's method on z_period(c) = 0, by differences over a small part of the last step. */
static gboolean converge(Search *search, double c[2], int period, double step) {
  for (int round = 0; round < NEWTON_ROUNDS; round++) {
    const double h = CLAMP(1e-4 * step, 0x1p-46, 0x1p-24);
    for (int lane = 0; lane < 3; lane++)
      set_lane(search, lane, c, lane == 1 ? h : 0, lane == 2 ? h : 0);
    trace(search, period);
    const double *x = search->points[period - 1].re;
    const double *y = search->points[period - 1].im;
    const double determinant = ((x[1] - x[0]) * (y[2] - y[0]) - (x[2] - x[0]) * (y[1] - y[0])) / h;
    const double re = (y[0] * (x[2] - x[0]) - x[0] * (y[2] - y[0])) / determinant;
    const double im = (x[0] * (y[1] - y[0]) - y[0] * (x[1] - x[0])) / determinant;
    c[0] += re;
    c[1] += im;
    step = hypot(re, im);
    if (!(step > 0x1p-48 && step < 1))
      return step < 1;
  }
  return FALSE;
}

/* In the copy's own coordinates z_p is c′ and z_2p is c′² + c′. So at |c′| = 1 the two differ by as
 * much as z_p, and at c′ = −1 the second is 0. The figure's middle is near c′ = −0.45. */
static gboolean measure(Search *search, BbNucleus *nucleus) {
  const int p = nucleus->period;
  nucleus->size = 0;
  for (int exponent = -44; nucleus->size == 0 && exponent < 0; exponent += BB_BUNDLE / 4) {
    const double first = ldexp(1, exponent);
    for (int lane = 0; lane < BB_BUNDLE; lane++)
      set_lane(search, lane, nucleus->c, first * exp2(lane / 4.0), 0);
    trace(search, 2 * p);
    for (int lane = BB_BUNDLE - 1; lane >= 0; lane--)
      if (hypot(search->points[2 * p - 1].re[lane] - search->points[p - 1].re[lane],
                search->points[2 * p - 1].im[lane] - search->points[p - 1].im[lane]) >=
          modulus(search, p, lane))
        nucleus->size = first * exp2(lane / 4.0);
  }
  for (int lane = 0; lane < BB_BUNDLE; lane++)
    set_lane(search, lane, nucleus->c, nucleus->size * cos(2 * G_PI * lane / BB_BUNDLE),
             nucleus->size * sin(2 * G_PI * lane / BB_BUNDLE));
  trace(search, 2 * p);
  int best = 0;
  for (int lane = 1; lane < BB_BUNDLE; lane++)
    best = modulus(search, 2 * p, lane) < modulus(search, 2 * p, best) ? lane : best;
  for (int axis = 0; axis < 2; axis++)
    nucleus->c[axis] += 0.45 * (search->start.at[axis][best] - nucleus->c[axis]);
  return nucleus->size > 0x1p-40;
}

/* A bulb has a nucleus too, but its orbit comes nearly as close to 0 within the period as a copy's
 * figure is wide there. So does that of a root with a shorter period. */
static gboolean stands_alone(Search *search, const BbNucleus *nucleus) {
  set_lane(search, 0, nucleus->c, 0, 0);
  trace(search, nucleus->period);
  for (int n = 1; n < nucleus->period; n++)
    if (modulus(search, n, 0) < 12 * modulus(search, nucleus->period, 0))
      return FALSE;
  return TRUE;
}

static gboolean is_known(const GArray *nuclei, const BbNucleus *nucleus) {
  for (guint i = 0; i < nuclei->len; i++) {
    const BbNucleus *other = &g_array_index(nuclei, BbNucleus, i);
    if (hypot(other->c[0] - nucleus->c[0], other->c[1] - nucleus->c[1]) < other->size)
      return TRUE;
  }
  return FALSE;
}

/* From starts between these two distances from `c`: ever more of them further out. */
static GArray *search_ring(const BbValues *values, const double c[2], double inner, double outer,
                           int starts) {
  GArray *nuclei = g_array_new(FALSE, FALSE, sizeof(BbNucleus));
  BbValues exact = *values;
  exact.precision = BB_PRECISION_DOUBLE;
  exact.kernel = BB_KERNEL_AUTO;
  g_autofree Search *search = g_new0(Search, 1);
  bb_scene_init(&search->scene, &exact);
  const int most = MIN(MOST_PERIOD, bb_longest_orbit(values) / LEAST_PERIODS);
  for (int i = 0; most > 1 && i < starts; i++) {
    const double distance = inner * pow(MAX(outer / inner, 1), sqrt((double)i / starts));
    const double angle = 2 * G_PI * bb_fraction(bb_random(0, i));
    BbNucleus nucleus = {{c[0] + distance * cos(angle), c[1] + distance * sin(angle)}};
    nucleus.period = guess_period(search, nucleus.c, most);
    if (nucleus.period > 1 && converge(search, nucleus.c, nucleus.period, distance) &&
        measure(search, &nucleus) && stands_alone(search, &nucleus) && !is_known(nuclei, &nucleus))
      g_array_append_val(nuclei, nucleus);
  }
  return nuclei;
}

GArray *bb_find_nuclei(const BbValues *values, const double c[2], double radius) {
  return search_ring(values, c, radius, 2, STARTS);
}

GArray *bb_find_nuclei_within(const BbValues *values, const double c[2], double radius) {
  GArray *nuclei = search_ring(values, c, radius / 16, radius, NEAR_STARTS);
  for (guint i = nuclei->len; i-- > 0;) {
    const double *found = g_array_index(nuclei, BbNucleus, i).c;
    if (MAX(fabs(found[0] - c[0]), fabs(found[1] - c[1])) > radius)
      g_array_remove_index(nuclei, i);
  }
  return nuclei;
}
