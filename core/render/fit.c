#include "render/fit.h"

#include "orbit/formula.h"
#include "orbit/view.h"
#include "render/trial.h"
#include "tone/curve.h"

#include <math.h>

/* Squares round 0 are searched, each four times as wide as the last. An orbit is long if it is
 * within FAR after LONG_STEPS, and stays if it is after STAYING_STEPS. */
enum { GRID = 96, SQUARES = 6, LONG_STEPS = 16, STAYING_STEPS = 64 };
static const double FIRST_HALF_SIDE = 0.5;
static const double FAR = 1e6;
/* A formula that is not tame may have long orbits all over the plane, or send them far out and
 * back. Only its first squares are searched, and its orbits are held to this radius. */
enum { WILD_SQUARES = 3 };
static const double WILD_RADIUS = 30;
static const double TELLING_PART = 0.005; /* of the area of the c with long orbits */

typedef struct {
  double box[4], farthest;
  double area, beyond_region, beyond_radius;
  double start; /* z₀ */
  gboolean endless;
} Survey;

static void visit(Survey *survey, const BbValues *values, const BbFormula *formula,
                  const double c[2], double cell) {
  BbOrbitState orbit = {{c[0], c[1]}, {survey->start, survey->start}};
  double farthest = 0;
  int steps = 0;
  for (; steps < STAYING_STEPS; steps++) {
    bb_formula_step(formula, &orbit);
    const double square = orbit.z[0] * orbit.z[0] + orbit.z[1] * orbit.z[1];
    if (!(square < FAR * FAR))
      break;
    farthest = steps < LONG_STEPS ? MAX(farthest, square) : farthest;
  }
  if (steps < LONG_STEPS)
    return;
  const double *region = values->region.v;
  for (gsize axis = 0; axis < 2; axis++) {
    survey->box[2 * axis] = MIN(survey->box[2 * axis], c[axis] - cell);
    survey->box[2 * axis + 1] = MAX(survey->box[2 * axis + 1], c[axis] + cell);
  }
  farthest = steps == STAYING_STEPS ? sqrt(farthest) : hypot(c[0], c[1]);
  survey->farthest = MAX(survey->farthest, farthest);
  survey->area += cell * cell;
  if (c[0] < region[0] || c[0] > region[1] || c[1] < region[2] || c[1] > region[3])
    survey->beyond_region += cell * cell;
  if (farthest > values->escape_radius)
    survey->beyond_radius += cell * cell;
}

static gboolean has_value_at_zero(const BbFormula *formula) {
  BbOrbitState orbit = {{0.3, 0.4}};
  bb_formula_step(formula, &orbit);
  return isfinite(orbit.z[0] + orbit.z[1]);
}

static Survey survey_of(const BbValues *values, gboolean tame) {
  BbFormula formula;
  bb_formula_init(&formula, values);
  Survey survey = {{INFINITY, -INFINITY, INFINITY, -INFINITY},
                   .start = has_value_at_zero(&formula) ? 0 : 0.6};
  double half_side = 0;
  for (int square = 0; square < (tame ? SQUARES : WILD_SQUARES); square++) {
    half_side = ldexp(FIRST_HALF_SIDE, 2 * square);
    const int grid = tame ? GRID : GRID / 3;
    const double cell = 2 * half_side / grid;
    for (int y = 0; y < grid; y++)
      for (int x = 0; x < grid; x++) {
        const double c[2] = {(x + 0.5) * cell - half_side, (y + 0.5) * cell - half_side};
        if (!square || MAX(fabs(c[0]), fabs(c[1])) > half_side / 4)
          visit(&survey, values, &formula, c, cell);
      }
  }
  const double *box = survey.box;
  survey.endless = MAX(MAX(-box[0], box[1]), MAX(-box[2], box[3])) > half_side;
  return survey;
}

/* To one digit, or to a half. */
static double round_up(double number, double size) {
  const double step = pow(10, floor(log10(size))) / 2;
  return bb_round_to(step * ceil(number / step), step / 5) + 0.0;
}

BbExtent bb_find_extent(const BbValues *values) {
  const double *given = values->region.v;
  BbExtent extent = {{given[0], given[1], given[2], given[3]}, values->escape_radius};
  const gboolean tame = bb_formula_traits(values).tame;
  const Survey survey = survey_of(values, tame);
  extent.no_start = survey.start != 0 && values->start == BB_START_ZERO;
  const double *box = survey.box;
  const double size = MAX(box[1] - box[0], box[3] - box[2]);
  if (survey.area == 0 || survey.endless) {
    extent.escape_radius = tame ? values->escape_radius : WILD_RADIUS;
    return extent;
  }
  /* Short orbits, which make the halo, come from around the set. */
  for (int i = 0; i < 4; i++)
    extent.region[i] =
        i % 2 ? round_up(box[i] + size / 5, size) : -round_up(size / 5 - box[i], size);
  extent.escape_radius = round_up(2 * survey.farthest, survey.farthest);
  extent.escape_radius = tame ? extent.escape_radius : MIN(extent.escape_radius, WILD_RADIUS);
  extent.region_cuts = survey.beyond_region > TELLING_PART * survey.area;
  extent.radius_cuts = values->escape_radius < extent.escape_radius &&
                       survey.beyond_radius > TELLING_PART * survey.area;
  /* A line was chosen as such. */
  if (given[2] == given[3]) {
    extent.region[2] = extent.region[3] = given[2];
    extent.region_cuts = FALSE;
  }
  return extent;
}

void bb_fit_extent(BbValues *values) {
  const BbExtent extent = bb_find_extent(values);
  double *region = values->region.v;
  const gboolean too_wide = region[1] - region[0] > 4 * (extent.region[1] - extent.region[0]);
  for (int i = 0; (extent.region_cuts || too_wide) && i < 4; i++)
    region[i] = extent.region[i];
  if (extent.radius_cuts || !bb_formula_traits(values).tame)
    values->escape_radius = MAX(values->escape_radius, extent.escape_radius);
  if (extent.no_start)
    values->start = BB_START_RANDOM;
}

static const float VISIBLE = 0.3F; /* a display value */
static const double STRAY = 0.004; /* the part of what is visible that may lie beyond each edge */
static const double MARGIN = 1.24;

/* The box round what the automatic tone shows of a trial, in its pixels. */
static gboolean visible_box(const BbRecord *record, double box[2][2]) {
  BbValues plain = record->settings.values;
  plain.tone = BB_TONE_AUTO;
  plain.balance = BB_BALANCE_EACH;
  plain.exposure = (BbList){1, {1}};
  /* Trapped orbits pile up in the largest cycles, and the smaller ones need more help to show. */
  static const double GAMMAS[] = {
      [BB_ORBITS_ESCAPING] = 2, [BB_ORBITS_TRAPPED] = 4.2, [BB_ORBITS_ALL] = 2.4};
  plain.gamma = (BbList){1, {GAMMAS[plain.orbits]}};
  plain.black_point = (BbList){1, {0}};
  g_autoptr(BbField) field = bb_record_field(record);
  g_autofree float *pixels = bb_field_means(field, BB_TRIAL_SIDE, BB_TRIAL_SIDE);
  BbCurves *curves = bb_curves_new(field, &plain);
  double lines[2][BB_TRIAL_SIDE] = {0};
  double all = 0;
  for (int i = 0; i < BB_TRIAL_SIDE * BB_TRIAL_SIDE * field->channels; i++) {
    bb_curves_apply(curves, i % field->channels, &pixels[i], 1);
    const double weight = MAX(pixels[i] - VISIBLE, 0);
    lines[0][i / field->channels % BB_TRIAL_SIDE] += weight;
    lines[1][i / field->channels / BB_TRIAL_SIDE] += weight;
    all += weight;
  }
  bb_curves_free(curves);
  for (int axis = 0; axis < 2; axis++) {
    double before = 0;
    for (int line = 0; line < BB_TRIAL_SIDE; line++) {
      box[axis][0] = before <= STRAY * all ? line : box[axis][0];
      box[axis][1] = before < (1 - STRAY) * all ? line + 1 : box[axis][1];
      before += lines[axis][line];
    }
  }
  return all > 0;
}

/* No point that is drawn lies farther from 0, but for the faint ones on their way out. */
static double reach_of(const BbValues *values) {
  const BbExtent extent = bb_find_extent(values);
  const double *region = values->region.v;
  return hypot(MIN(values->escape_radius, extent.escape_radius),
               MAX(MAX(-region[0], region[1]), MAX(-region[2], region[3])));
}

gboolean bb_fit_view(const BbValues *values, BbPlace *place) {
  enum { MOST_TRIALS = 4 };
  const double shorter = MIN(values->size[0], values->size[1]);
  BbValues trial = *values;
  bb_go_to(&trial, (BbPlace){{0, 0}, 2 * reach_of(values)});
  gboolean found = FALSE;
  for (int n = 0; n < MOST_TRIALS; n++) {
    g_autoptr(BbRecord) record = bb_render_trial(&trial, BB_PATIENT_SECONDS);
    double box[2][2] = {0};
    if (!record || !visible_box(record, box))
      break;
    const BbValues *tried = &record->settings.values;
    const double width = (box[0][1] - box[0][0]) * bb_pixel_side(tried);
    const double height = (box[1][1] - box[1][0]) * bb_pixel_side(tried);
    bb_view_to_plane(tried, (box[0][0] + box[0][1]) / 2, (box[1][0] + box[1][1]) / 2,
                     place->center);
    place->span = MARGIN * shorter * MAX(width / values->size[0], height / values->size[1]);
    found = TRUE;
    if (MAX(width, height) > 0.45 * trial.span)
      break;
    bb_go_to(&trial, (BbPlace){{place->center[0], place->center[1]}, 1.7 * MAX(width, height)});
  }
  /* A figure that is symmetric is put in the middle, where half of its samples serve twice. */
  for (int i = 0; found && i < 2; i++)
    place->center[i] = fabs(place->center[i]) < place->span / 40 ? 0 : place->center[i];
  if (found)
    *place = bb_place_rounded(*place);
  return found;
}
