#include "orbit/formula.h"

#include "formula/rotation.h"
#include "formula/scalar.h"
#include "formula/terms.h"
#include "settings/formula.h"

#include <math.h>

/* Single precision doubles the lanes. It serves wide views of plain sizes: there a pixel is a
 * thousand floats across, and rounding changes single orbits, but not their density.
 * docs/performance.md has the measured difference. */
static gboolean single_is_enough(const BbValues *values) {
  const double *region = values->region.v;
  const double pixel = bb_pixel_side(values);
  double reach = fmax(1, fmax(fabs(values->center_x), fabs(values->center_y)));
  for (int i = 0; i < 4; i++)
    reach = fmax(reach, fabs(region[i]) / 2);
  /* A line has too few floats for c, unless the start varies too; and its orbits soon repeat. */
  const gboolean is_line = region[3] == region[2];
  const double height = is_line && bb_random_parts(values) ? INFINITY : region[3] - region[2];
  return values->precision == BB_PRECISION_AUTO && pixel >= 0x1p-13 * reach &&
         values->span >= 0.5 * reach && fmin(region[1] - region[0], height) >= 0.5 * reach &&
         values->escape_radius <= 1000 && bb_longest_orbit(values) <= (is_line ? 1024 : 65536);
}

/* A plot or a strong perspective magnifies the rounding. The direction of a trapped orbit's last
 * moves is nothing but rounding. */
static gboolean style_suits_single(const BbValues *values) {
  const double *hub = values->symmetry_center;
  const gboolean by_angle =
      values->color_by == BB_COLOR_BY_TURN || values->color_by == BB_COLOR_BY_DIRECTION;
  return !values->plot[0] && fabs(values->perspective) <= 1 &&
         fabs(values->focus) <= values->span &&
         (values->symmetry <= 1 || fabs(hub[0]) + fabs(hub[1]) <= 2 * values->span) &&
         (!by_angle || values->orbits == BB_ORBITS_ESCAPING);
}

/* Each pixel of the source must be many floats across. */
static gboolean source_suits_single(const BbValues *values) {
  const BbPixels *pixels = values->source ? bb_source_pixels(values->source) : NULL;
  const double *place = values->source_view.v;
  return !pixels || place[2] / MIN(pixels->width, pixels->height) >=
                        0x1p-13 * fmax(1, fmax(fabs(place[0]), fabs(place[1])));
}

/* A chaotic orbit in single precision soon falls into a short cycle, which would take all of its
 * hits. Only a polynomial in z itself, with c from an area, is known to have next to no trapped
 * ones. */
static gboolean may_draw_chaos(const BbValues *values) {
  return values->orbits != BB_ORBITS_ESCAPING &&
         (values->formula[0] || values->conjugate || values->region.v[2] == values->region.v[3]);
}

/* An orbit that moves by less than d per period, and still escapes, needs about 1/√d periods to
 * do so. The other terms keep what a cycle may yet drift far below a pixel, and chance returns
 * rare in a tiny region. The floor is the rounding of z itself. */
static double settled_distance(const BbValues *values, double limit, gboolean single) {
  double pixel = bb_pixel_side(values);
  double width = values->region.v[1] - values->region.v[0];
  double distance = fmin(0.1 / (limit * limit), 0.01 * pixel / limit);
  distance = fmin(distance, 1e-6 * width);
  /* On a line, a chaotic orbit comes back by chance far more often than in the plane. */
  if (values->region.v[2] == values->region.v[3])
    return single ? 0 : fmax(1e-4 * distance, 0x1p-51);
  return fmax(distance, single ? 0x1p-23 : 0x1p-51);
}

/* A cycle is drawn from one of its points, with no earlier ones and with its steps counted anew.
 * The direction of its last, tiny moves would be lost too. */
static gboolean needs_whole_orbit(const BbValues *values) {
  return values->draw == BB_DRAW_CURVES || values->color_by == BB_COLOR_BY_TURN ||
         values->color_by == BB_COLOR_BY_STEP || values->color_by == BB_COLOR_BY_DIRECTION;
}

static int degree_of(const BbList *coefficients) {
  int degree = coefficients->n;
  while (degree > 1 && coefficients->v[degree - 1] == 0)
    degree--;
  return degree;
}

static BbTraits typed_traits(const BbValues *values, const GArray *terms,
                             const BbProgram **program) {
  const BbTerm *whole = bb_term_at(terms, (int)terms->len - 1);
  *program = bb_program_compile(terms);
  gboolean plain_numbers = TRUE;
  for (int i = 0; i < (*program)->count; i++) {
    const double *number = (*program)->code[i].number;
    plain_numbers &= fabs(number[0]) + fabs(number[1]) <= 100;
  }
  return (BbTraits){.symmetric = (whole->symmetry & BB_CONJUGATES) != 0,
                    .memoryless = !(*program)->remembers,
                    .tame = plain_numbers && whole->degree <= BB_MAX_LIST,
                    .plain_numbers = plain_numbers,
                    .cost = bb_program_cost(*program),
                    .uses_c = bb_formula_uses(values, BB_NODE_C),
                    .even = !(*program)->remembers && bb_terms_are_even(terms),
                    .turns = bb_turns_of_terms(terms)};
}

/* A polynomial in z or its conjugate, with real coefficients. */
static BbTraits polynomial_traits(const BbValues *values) {
  const double *a = values->coefficients.v;
  const int degree = degree_of(&values->coefficients);
  const gboolean quadratic = !values->conjugate && degree == 2 && a[0] == 0 && a[1] == 1;
  return (BbTraits){.symmetric = TRUE,
                    .memoryless = TRUE,
                    .quadratic = quadratic,
                    .tame = TRUE,
                    .plain_numbers = TRUE,
                    .cost = quadratic ? 1 : 0.6 * degree + 0.3,
                    .uses_c = TRUE,
                    .turns = bb_turns_of_polynomial(a, degree, values->conjugate)};
}

/* Leaves the values with coefficients, or else sets the program. */
static BbTraits choose_path(BbValues *values, const BbProgram **program) {
  *program = NULL;
  g_autoptr(GArray) terms = values->formula[0] ? bb_formula_terms(values) : NULL;
  return !terms || bb_take_polynomial(values, terms) ? polynomial_traits(values)
                                                     : typed_traits(values, terms, program);
}

BbTraits bb_formula_traits(const BbValues *values) {
  BbValues plain = *values;
  const BbProgram *program;
  return choose_path(&plain, &program);
}

/* Outside a radius R, squaring adds more than R² − R to the size of z, which a smaller addend
 * cannot undo. From z₀ = 0, a larger c is itself the first z, and then grows too. */
static gboolean is_one_way(const BbFormula *formula, const BbValues *values) {
  const double radius = values->escape_radius;
  const double *number = formula->square.number;
  if (formula->square.adds_number)
    return hypot(number[0], number[1]) < 0.99 * radius * (radius - 1);
  return (formula->quadratic || formula->square.used) && values->start == BB_START_ZERO &&
         radius >= 2;
}

void bb_formula_init(BbFormula *formula, const BbValues *given) {
  BbValues plain = *given;
  const BbValues *values = &plain;
  const BbProgram *program;
  const BbTraits traits = choose_path(&plain, &program);
  *formula =
      (BbFormula){.degree = degree_of(&values->coefficients),
                  .quadratic = traits.quadratic,
                  .conjugate = values->conjugate,
                  .random_start = values->start != BB_START_ZERO,
                  .bears_single = traits.plain_numbers && style_suits_single(values) &&
                                  source_suits_single(values) && !may_draw_chaos(values) &&
                                  single_is_enough(values),
                  .program = program,
                  .square = program ? bb_program_as_folded_square(program) : (BbFoldedSquare){0},
                  .radius2 = values->escape_radius * values->escape_radius,
                  .limit = bb_longest_orbit(values)};
  formula->single = formula->bears_single && traits.tame;
  for (int k = 0; k < formula->degree; k++)
    formula->a[k] = values->coefficients.v[k];
  formula->one_way = is_one_way(formula, values);
  formula->skip_interior =
      formula->quadratic && formula->one_way && values->orbits == BB_ORBITS_ESCAPING;
  /* For any other formula, only a return to the very same point proves a cycle. */
  double distance = traits.tame ? settled_distance(values, formula->limit, formula->single) : 0;
  /* With p, both z and p must return. A replay cannot begin within such a cycle, as it has no p. */
  formula->settled2 =
      (traits.memoryless && !needs_whole_orbit(values)) || values->orbits == BB_ORBITS_ESCAPING
          ? distance * distance
          : -1;
}

BbOrbitState bb_orbit_start(const BbValues *values, const double c[2], double first,
                            double second) {
  const double *given = values->start == BB_START_C ? c : values->start_point;
  return (BbOrbitState){
      {c[0], c[1]},
      {bb_random_parts(values) > 0 ? values->start_radius * (2 * first - 1) : given[0],
       bb_random_parts(values) > 1 ? values->start_radius * (2 * second - 1) : given[1]}};
}

void bb_formula_step(const BbFormula *formula, BbOrbitState *orbit) {
  if (formula->program) {
    bb_program_step(formula->program, orbit->c, orbit->z, orbit->p);
    return;
  }
  const double w[2] = {orbit->z[0], formula->conjugate ? -orbit->z[1] : orbit->z[1]};
  double sum[2] = {0, 0};
  for (int k = formula->degree - 1; k >= 0; k--) {
    const double real = sum[0] + formula->a[k];
    sum[0] = real * w[0] - sum[1] * w[1];
    sum[1] = real * w[1] + sum[1] * w[0];
  }
  for (int i = 0; i < 2; i++)
    orbit->z[i] = sum[i] + orbit->c[i];
}

gboolean bb_orbit_stays(const BbFormula *formula, BbOrbitState *orbit, int steps) {
  for (int n = 0; n < steps; n++) {
    bb_formula_step(formula, orbit);
    if (!(orbit->z[0] * orbit->z[0] + orbit->z[1] * orbit->z[1] <= formula->radius2))
      return FALSE;
  }
  return TRUE;
}
