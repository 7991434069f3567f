/* The baseline of the benchmark: the method that most renderers use. One thread, scalar doubles,
 * independent random samples, the cardioid and bulb test, and one stored orbit for all channels.
 *
 *   textbook "SETTINGS" FILE
 *
 * It samples for `seconds`, and writes the density as raw floats: height × width × channels.
 */
#include "base/threads.h"
#include "explore/complete.h"
#include "image/field.h"
#include "kernel/random.h"
#include "orbit/formula.h"
#include "orbit/view.h"
#include "preset/input.h"

#include <complex.h>
#include <math.h>

/* The typed formulas of bench/run, which a textbook renderer has as C. */
enum { POLYNOMIAL, SHIP, SPIRAL, PHOENIX, COSINE, JULIA, KINDS };
static const char *const FORMULAS[KINDS] = {
    "",         "(abs(x)+i*abs(y))^2+c", "conj(z)^3+(-0.93+0.17i)*z+c", "z^2+c-0.4*p",
    "c*cos(z)", "z^2+(-0.8+0.156i)"};

typedef struct {
  double re, im;
} Point;

typedef struct {
  BbValues values;
  BbFormula formula;
  BbView view;
  int kind;
  Point *orbit;
  guint32 *counts;
} Textbook;

static gboolean surely_inside(Point c) {
  const double x = c.re - 0.25;
  const double q = x * x + c.im * c.im;
  return 4 * q * (q + x) < c.im * c.im || (c.re + 1) * (c.re + 1) + c.im * c.im < 1.0 / 16;
}

static Point polynomial(const BbFormula *formula, Point z) {
  const Point w = {z.re, formula->conjugate ? -z.im : z.im};
  Point sum = {0, 0};
  for (int k = formula->degree - 1; k >= 0; k--) {
    sum.re += formula->a[k];
    sum = (Point){sum.re * w.re - sum.im * w.im, sum.re * w.im + sum.im * w.re};
  }
  return sum;
}

static Point times(Point a, Point b) {
  return (Point){a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

static Point plus(Point a, Point b) {
  return (Point){a.re + b.re, a.im + b.im};
}

static Point typed(int kind, Point z, Point c, Point p) {
  const Point folded = {kind == SHIP ? fabs(z.re) : z.re, kind == SHIP ? fabs(z.im) : -z.im};
  if (kind == SHIP)
    return plus(times(folded, folded), c);
  if (kind == SPIRAL)
    return plus(plus(times(times(folded, folded), folded), times((Point){-0.93, 0.17}, z)), c);
  if (kind == JULIA)
    return plus(times(z, z), (Point){-0.8, 0.156});
  if (kind == PHOENIX)
    return plus(plus(times(z, z), c), (Point){-0.4 * p.re, -0.4 * p.im});
  const double complex cosine = ccos(z.re + I * z.im);
  return times(c, (Point){creal(cosine), cimag(cosine)});
}

static int follow_typed(const Textbook *book, Point c, Point z) {
  Point p = {0, 0};
  for (int n = 1; n <= book->formula.limit; n++) {
    const Point next = book->orbit[n] = typed(book->kind, z, c, p);
    p = z;
    z = next;
    if (!(z.re * z.re + z.im * z.im <= book->formula.radius2))
      return n;
  }
  return 0;
}

/* Gives the escape time, or 0. */
static int follow(const Textbook *book, Point c, Point z) {
  const BbFormula formula = book->formula;
  if (book->kind != POLYNOMIAL)
    return follow_typed(book, c, z);
  for (int n = 1; n <= formula.limit; n++) {
    z = formula.quadratic ? (Point){z.re * z.re - z.im * z.im, 2 * z.re * z.im}
                          : polynomial(&formula, z);
    z = book->orbit[n] = (Point){z.re + c.re, z.im + c.im};
    if (z.re * z.re + z.im * z.im > formula.radius2)
      return n;
  }
  return 0;
}

static void draw(const Textbook *book, Point c, int escape) {
  const BbValues *values = &book->values;
  const BbView view = book->view;
  const int channels = bb_channels(values);
  int last[BB_MAX_CHANNELS];
  int end = 0;
  for (int k = 0; k < channels; k++) {
    const int max = (int)values->max_iterations.v[k];
    if (escape && escape <= max)
      last[k] = values->orbits != BB_ORBITS_TRAPPED && escape >= bb_at(&values->min_iterations, k)
                    ? escape
                    : 0;
    else
      last[k] = values->orbits == BB_ORBITS_ESCAPING ? 0 : max;
    end = MAX(end, last[k]);
  }
  const double left = view.x[BB_AXIS_CR] * c.re + view.x[BB_AXIS_CI] * c.im + view.x[BB_AXES];
  const double top = view.y[BB_AXIS_CR] * c.re + view.y[BB_AXIS_CI] * c.im + view.y[BB_AXES];
  for (int n = (int)values->skip + 1; n <= end; n++) {
    const Point z = book->orbit[n];
    const double x = left + view.x[BB_AXIS_ZR] * z.re + view.x[BB_AXIS_ZI] * z.im;
    const double y = top + view.y[BB_AXIS_ZR] * z.re + view.y[BB_AXIS_ZI] * z.im;
    if (x >= 0 && x < view.width && y >= 0 && y < view.height)
      for (int k = 0; k < channels; k++)
        book->counts[((gsize)y * view.width + (gsize)x) * channels + k] += n <= last[k];
  }
}

/* Gives the number of samples. */
static guint64 sample(const Textbook *book) {
  const BbValues *values = &book->values;
  const double *region = values->region.v;
  const guint64 key = bb_random(0, (guint64)values->seed);
  const gint64 start = g_get_monotonic_time();
  guint64 n = 0;
  for (; n % 1024 || bb_seconds_since(start) < values->seconds; n++) {
    const Point c = {region[0] + (region[1] - region[0]) * bb_fraction(bb_random(key, 4 * n)),
                     region[2] + (region[3] - region[2]) * bb_fraction(bb_random(key, 4 * n + 1))};
    const Point fixed =
        values->start == BB_START_C ? c : (Point){values->start_point[0], values->start_point[1]};
    const Point z = {
        bb_random_parts(values) > 0 ? 4 * bb_fraction(bb_random(key, 4 * n + 2)) - 2 : fixed.re,
        bb_random_parts(values) > 1 ? 4 * bb_fraction(bb_random(key, 4 * n + 3)) - 2 : fixed.im};
    if (!book->formula.skip_interior || !surely_inside(c))
      draw(book, c, follow(book, c, z));
  }
  return n;
}

int main(int argc, char **argv) {
  BbSettings settings;
  g_autoptr(GError) error = NULL;
  bb_settings_init(&settings);
  if (argc != 3 || !bb_settings_parse(&settings, argv[1], &error) ||
      !bb_settings_complete(&settings, &error)) {
    g_printerr("%s\n", error ? error->message : "usage: textbook SETTINGS FILE");
    return 2;
  }
  const BbValues *values = &settings.values;
  const gsize size = (gsize)values->size[0] * values->size[1] * bb_channels(values);
  g_autofree Point *orbit = g_new0(Point, bb_longest_orbit(values) + 1);
  g_autofree guint32 *counts = g_new0(guint32, size);
  g_autofree float *density = g_new(float, size);
  Textbook book = {.values = *values, .orbit = orbit, .counts = counts};
  while (book.kind < KINDS && !g_str_equal(FORMULAS[book.kind], values->formula))
    book.kind++;
  if (book.kind == KINDS) {
    g_printerr("textbook: it has no C for this formula\n");
    return 2;
  }
  bb_formula_init(&book.formula, values);
  book.view = bb_view_of(values);
  const double hits_per_density = bb_hits_per_density(values, (double)sample(&book));
  for (gsize i = 0; i < size; i++)
    density[i] = (float)(counts[i] / hits_per_density);
  return !g_file_set_contents_full(argv[2], (char *)density, (gssize)(size * sizeof *density), 0,
                                   0666, NULL);
}
