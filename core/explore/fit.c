#include "explore/fit.h"

#include "base/angle.h"
#include "explore/start.h"
#include "explore/trial.h"
#include "image/curve.h"
#include "kernel/random.h"
#include "orbit/formula.h"
#include "orbit/view.h"

#include <math.h>
#include <string.h>

/* Squares round 0 are searched, each four times as wide as the last. An orbit is long if it is
 * within FAR after LONG_STEPS, and stays if it is after STAYING_STEPS. */
enum { GRID = 96, SQUARES = 9, LONG_STEPS = 16, STAYING_STEPS = 64 };
static const double FIRST_HALF_SIDE = 0.5;
static const double FAR = 1e6;
/* A formula that is not tame may have long orbits all over the plane, or send them far out and
 * back. Only its first squares are searched, and its orbits are held to this radius. */
enum { WILD_SQUARES = 3 };
static const double WILD_RADIUS = 30;
/* Of a figure without an end, the part from the c within this distance on each axis is framed. */
static const double ENDLESS_REACH = 4;
static const double TELLING_PART = 0.005; /* of the area of the c with long orbits */

typedef struct {
  double box[4], farthest;
  double area, beyond_region, beyond_radius;
  double edge[4];   /* the box round the c whose orbits escape slowly */
  double half_side; /* of what was searched */
} Survey;

static void include(double box[4], const double c[2], double cell) {
  for (gsize axis = 0; axis < 2; axis++) {
    box[2 * axis] = MIN(box[2 * axis], c[axis] - cell);
    box[2 * axis + 1] = MAX(box[2 * axis + 1], c[axis] + cell);
  }
}

/* With a start of its own, as the number of a sample decides it. */
static BbOrbitState orbit_of(const BbValues *values, const double c[2], int number) {
  return bb_orbit_start(values, c, bb_fraction(bb_random(0, number)),
                        bb_fraction(bb_random(1, number)));
}

static void visit(Survey *survey, const BbValues *values, const BbFormula *formula,
                  BbOrbitState orbit, double cell) {
  const double *c = orbit.c;
  double farthest = 0;
  double first = 0;
  int steps = 0;
  for (; steps < STAYING_STEPS; steps++) {
    bb_formula_step(formula, &orbit);
    const double square = orbit.z[0] * orbit.z[0] + orbit.z[1] * orbit.z[1];
    if (!(square < FAR * FAR))
      break;
    first = steps ? first : sqrt(square);
    farthest = steps < LONG_STEPS ? MAX(farthest, square) : farthest;
  }
  if (steps >= LONG_STEPS / 2 && steps < STAYING_STEPS)
    include(survey->edge, c, cell);
  if (steps < LONG_STEPS)
    return;
  const double *region = values->region.v;
  include(survey->box, c, cell);
  farthest = steps == STAYING_STEPS ? sqrt(farthest) : MIN(hypot(c[0], c[1]), 4 * first);
  survey->farthest = MAX(survey->farthest, farthest);
  survey->area += cell * cell;
  if (c[0] < region[0] || c[0] > region[1] || c[1] < region[2] || c[1] > region[3])
    survey->beyond_region += cell * cell;
  if (farthest > values->escape_radius)
    survey->beyond_radius += cell * cell;
}

static Survey survey_squares(const BbValues *values, BbTraits traits, double first_half_side) {
  BbFormula formula;
  bb_formula_init(&formula, values);
  Survey survey = {{INFINITY, -INFINITY, INFINITY, -INFINITY},
                   .edge = {INFINITY, -INFINITY, INFINITY, -INFINITY}};
  for (int square = 0; square < (!traits.uses_c ? 1
                                 : traits.tame  ? SQUARES
                                                : WILD_SQUARES);
       square++) {
    const double half_side = survey.half_side = ldexp(first_half_side, 2 * square);
    const int grid = traits.tame ? GRID : GRID / 3;
    const double cell = 2 * half_side / grid;
    for (int y = 0; y < grid; y++)
      for (int x = 0; x < grid; x++) {
        const double c[2] = {(x + 0.5) * cell - half_side, (y + 0.5) * cell - half_side};
        if (!square || MAX(fabs(c[0]), fabs(c[1])) > half_side / 4)
          visit(&survey, values, &formula, orbit_of(values, c, y * grid + x), cell);
      }
  }
  return survey;
}

/* Random starts are stood in for by the one that gives the formula's own set, if it has a c. A set
 * that the first square's grid hardly sees is sought again in smaller squares. */
static Survey survey_of(const BbValues *given, BbTraits traits) {
  enum { FEW_CELLS = 20, SHRINKINGS = 2, SHRINK = 256 };
  BbValues values = *given;
  if (bb_random_parts(given) || !bb_start_gives_figure(given))
    bb_choose_start(&values);
  double half_side = FIRST_HALF_SIDE;
  Survey survey = survey_squares(&values, traits, half_side);
  for (int i = 0;
       i < SHRINKINGS && traits.uses_c && survey.area < FEW_CELLS * pow(2 * half_side / GRID, 2);
       i++) {
    const Survey finer = survey_squares(&values, traits, half_side /= SHRINK);
    survey = finer.area > 0 ? finer : survey;
  }
  return survey;
}

/* Whether a box holds something, and ends within what was searched. */
static gboolean has_end(const Survey *survey, const double box[4]) {
  return box[0] < box[1] && MAX(MAX(-box[0], box[1]), MAX(-box[2], box[3])) <= survey->half_side;
}

/* To one digit, or to a half. */
static double round_up(double number, double size) {
  const double step = pow(10, floor(log10(size))) / 2;
  return bb_round_to(step * ceil(number / step), step / 5) + 0.0;
}

/* Short orbits, which make the halo, come from around the set. */
static void region_around(const double box[4], double region[4]) {
  const double size = MAX(box[1] - box[0], box[3] - box[2]);
  for (int i = 0; i < 4; i++)
    region[i] = i % 2 ? round_up(box[i] + size / 5, size) : -round_up(size / 5 - box[i], size);
}

BbExtent bb_find_extent(const BbValues *values) {
  const double *given = values->region.v;
  BbExtent extent = {{given[0], given[1], given[2], given[3]}, values->escape_radius};
  const BbTraits traits = bb_formula_traits(values);
  const Survey survey = survey_of(values, traits);
  extent.no_start = !bb_start_gives_figure(values);
  const gboolean bounded = traits.uses_c && has_end(&survey, survey.box);
  /* The slow orbits of a formula that is not tame may thin out, and yet go on without end. */
  double reach[4];
  for (int i = 0; i < 4; i++)
    reach[i] = survey.edge[i] * (traits.tame ? 1 : 2);
  if (bounded || (traits.uses_c && has_end(&survey, reach))) {
    region_around(bounded ? survey.box : survey.edge, extent.region);
    extent.region_cuts = bounded ? survey.beyond_region > TELLING_PART * survey.area
                                 : survey.edge[0] < given[0] || survey.edge[1] > given[1] ||
                                       survey.edge[2] < given[2] || survey.edge[3] > given[3];
  } else {
    extent.endless = traits.uses_c && survey.area > 0;
  }
  if (bounded || (!traits.uses_c && survey.area > 0)) {
    extent.escape_radius = round_up(2 * survey.farthest, survey.farthest);
    extent.escape_radius =
        traits.tame ? extent.escape_radius : MIN(extent.escape_radius, WILD_RADIUS);
    extent.radius_cuts = values->escape_radius < extent.escape_radius &&
                         survey.beyond_radius > TELLING_PART * survey.area;
  } else if (!traits.tame) {
    extent.escape_radius = WILD_RADIUS;
  }
  /* A line was chosen as such. */
  if (given[2] == given[3]) {
    extent.region[2] = extent.region[3] = given[2];
    extent.region_cuts = FALSE;
  }
  return extent;
}

static gboolean moves_outwards(const BbFormula *formula, double radius) {
  enum { POINTS = 256 };
  for (int i = 0; i < POINTS; i++) {
    const BbAngle angle = bb_angle_of(360.0 * i / POINTS);
    BbOrbitState orbit = {.z = {radius * angle.cos, radius * angle.sin}};
    bb_formula_step(formula, &orbit);
    if (orbit.z[0] * orbit.z[0] + orbit.z[1] * orbit.z[1] <= radius * radius)
      return FALSE;
  }
  return TRUE;
}

/* A Julia set lies within the circle beyond which every step leads outwards. */
void bb_fit_start_radius(BbValues *values) {
  const double widest = 1e5;
  const double narrowest = 1e-5;
  if (!bb_only_starts_matter(values))
    return;
  BbFormula formula;
  bb_formula_init(&formula, values);
  double radius = widest;
  while (radius > narrowest && moves_outwards(&formula, radius))
    radius *= 0.98;
  if (radius == widest || radius <= narrowest ||
      (radius <= values->start_radius && radius > values->start_radius / 4))
    return;
  values->start_radius = round_up(1.6 * radius, radius);
}

void bb_fit_extent(BbValues *values) {
  if (!bb_start_gives_figure(values))
    bb_choose_start(values);
  if (bb_only_starts_matter(values) && values->start_radius > 2)
    values->escape_radius = MAX(values->escape_radius, 2 * values->start_radius);
  const BbExtent extent = bb_find_extent(values);
  double *region = values->region.v;
  const gboolean too_wide = region[1] - region[0] > 4 * (extent.region[1] - extent.region[0]);
  for (int i = 0; (extent.region_cuts || too_wide) && i < 4; i++)
    region[i] = extent.region[i];
  for (int i = 0; extent.endless && region[2] < region[3] && i < 4; i++)
    region[i] = i % 2 ? MAX(region[i], ENDLESS_REACH) : MIN(region[i], -ENDLESS_REACH);
  if (extent.radius_cuts || !bb_formula_traits(values).tame)
    values->escape_radius = MAX(values->escape_radius, extent.escape_radius);
}

static void project(const BbView *view, const BbOrbitState *orbit, double pixel[2]) {
  const double point[BB_AXES] = {orbit->c[0], orbit->c[1], orbit->z[0], orbit->z[1]};
  pixel[0] = view->x[BB_AXES];
  pixel[1] = view->y[BB_AXES];
  for (int axis = 0; axis < BB_AXES; axis++) {
    pixel[0] += view->x[axis] * point[axis];
    pixel[1] += view->y[axis] * point[axis];
  }
}

/* The points of one orbit that are drawn in the view, as far as it is followed here. */
static int hits_of(const BbValues *values, const BbFormula *formula, const BbView *view,
                   BbOrbitState orbit) {
  int hits = 0;
  gboolean inside = TRUE;
  for (int n = 1; inside && n <= STAYING_STEPS; n++) {
    inside = bb_orbit_stays(formula, &orbit, 1);
    double at[2];
    project(view, &orbit, at);
    hits += n > MIN(values->skip, LONG_STEPS) && at[0] >= 0 && at[0] < view->width && at[1] >= 0 &&
            at[1] < view->height;
  }
  return values->orbits == BB_ORBITS_ALL || inside == (values->orbits == BB_ORBITS_TRAPPED) ? hits
                                                                                            : 0;
}

/* The first and the last of some lines that hold all but `stray` of their light at each end. */
static gboolean trim(const double *lines, int count, double stray, double ends[2]) {
  double all = 0;
  for (int line = 0; line < count; line++)
    all += lines[line];
  double before = 0;
  for (int line = 0; line < count; line++) {
    ends[0] = before <= stray * all ? line : ends[0];
    ends[1] = before < (1 - stray) * all ? line + 1 : ends[1];
    before += lines[line];
  }
  return all > 0;
}

void bb_cover_view(BbValues *values) {
  const double most_growth = 4;
  const double stray = 0.0005;
  double *region = values->region.v;
  if (!bb_formula_traits(values).uses_c || region[2] == region[3])
    return;
  BbFormula formula;
  bb_formula_init(&formula, values);
  BbView view = bb_view_of(values);
  const double side = most_growth * MAX(region[1] - region[0], region[3] - region[2]);
  const double corner[2] = {(region[0] + region[1] - side) / 2, (region[2] + region[3] - side) / 2};
  double lines[2][GRID] = {0};
  for (int i = 0; i < GRID * GRID; i++) {
    const int row = i / GRID;
    const double c[2] = {corner[0] + (i % GRID + 0.5) * side / GRID,
                         corner[1] + (row + 0.5) * side / GRID};
    const int hits = hits_of(values, &formula, &view, orbit_of(values, c, i));
    lines[0][i % GRID] += hits;
    lines[1][row] += hits;
  }
  for (gsize axis = 0; axis < 2; axis++) {
    double ends[2] = {0};
    if (!trim(lines[axis], GRID, stray, ends))
      return;
    const double size = (ends[1] - ends[0]) * side / GRID;
    region[2 * axis] =
        MIN(region[2 * axis], -round_up(-corner[axis] - ends[0] * side / GRID, size));
    region[2 * axis + 1] =
        MAX(region[2 * axis + 1], round_up(corner[axis] + ends[1] * side / GRID, size));
  }
}

static const float VISIBLE = 0.3F; /* a display value */
static const double STRAY = 0.004; /* the part of what is visible that may lie beyond each edge */
static const double MARGIN = 1.24;
static const double PLOT_MARGIN =
    1.55; /* What a plot stretches is faint, and yet part of the figure. */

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
  g_autofree float *pixels = bb_field_means(field, BB_TRIAL_SIDE, BB_TRIAL_SIDE, 1);
  BbCurves *curves = bb_curves_new(field, &plain);
  double lines[2][BB_TRIAL_SIDE] = {0};
  for (int i = 0; i < BB_TRIAL_SIDE * BB_TRIAL_SIDE * field->channels; i++) {
    bb_curves_apply(curves, i % field->channels, &pixels[i], 1);
    const double weight = MAX(pixels[i] - VISIBLE, 0);
    lines[0][i / field->channels % BB_TRIAL_SIDE] += weight;
    lines[1][i / field->channels / BB_TRIAL_SIDE] += weight;
  }
  bb_curves_free(curves);
  return trim(lines[0], BB_TRIAL_SIDE, STRAY, box[0]) &&
         trim(lines[1], BB_TRIAL_SIDE, STRAY, box[1]);
}

/* A Julia set's light gathers round a few repelling points, so it is framed by its own outline: the
 * starts that stay for `steps`. */
static gboolean julia_box(const BbValues *trial, int steps, double box[2][2]) {
  enum { FEW_STARTS = 30 };
  int starts = 0;
  BbFormula formula;
  bb_formula_init(&formula, trial);
  BbView view = bb_view_of(trial);
  double found[4] = {INFINITY, -INFINITY, INFINITY, -INFINITY};
  for (int i = 0; i < GRID * GRID; i++) {
    const int row = i / GRID;
    BbOrbitState orbit =
        bb_orbit_start(trial, (double[]){0, 0}, (i % GRID + 0.5) / GRID, (row + 0.5) / GRID);
    double pixel[2];
    project(&view, &orbit, pixel);
    if (bb_orbit_stays(&formula, &orbit, steps)) {
      include(found, pixel, 0.5);
      starts++;
    }
  }
  memcpy(box, found, sizeof found);
  return starts >= (steps > 1 ? FEW_STARTS : 1);
}

/* The box round the figure, in the pixels of a trial of that view. */
static gboolean figure_box(const BbValues *trial, double most_seconds, double box[2][2]) {
  if (bb_only_starts_matter(trial) && !trial->plot[0] && trial->orbits == BB_ORBITS_ESCAPING) {
    for (int steps = LONG_STEPS / 2; steps > 0; steps /= 2)
      if (julia_box(trial, steps, box))
        return TRUE;
    return FALSE;
  }
  g_autoptr(BbRecord) record = bb_render_trial(trial, most_seconds);
  return record && visible_box(record, box);
}

/* No point that is drawn lies farther from 0, but for the faint ones on their way out. */
static double reach_of(const BbValues *values) {
  const BbExtent extent = bb_find_extent(values);
  const double *region = values->region.v;
  if (bb_only_starts_matter(values) && values->start_radius < 1)
    return 2 * values->start_radius;
  const double radius = MIN(values->escape_radius, extent.escape_radius);
  const double of_c = MAX(MAX(-region[0], region[1]), MAX(-region[2], region[3]));
  BbView view = bb_view_of(values);
  return hypot(radius, bb_view_shows_c(&view) ? of_c : MIN(of_c, radius));
}

static gboolean frame_once(const BbValues *values, double most_seconds, BbPlace *place) {
  enum { MOST_TRIALS = 4 };
  const double shorter = MIN(values->size[0], values->size[1]);
  BbValues trial = *values;
  trial.size[0] = trial.size[1] = BB_TRIAL_SIDE;
  bb_go_to(&trial, (BbPlace){{0, 0}, 2 * reach_of(values)});
  gboolean found = FALSE;
  for (int n = 0; n < MOST_TRIALS; n++) {
    double box[2][2] = {0};
    if (!figure_box(&trial, most_seconds, box))
      break;
    const double width = (box[0][1] - box[0][0]) * bb_pixel_side(&trial);
    const double height = (box[1][1] - box[1][0]) * bb_pixel_side(&trial);
    bb_view_to_plane(&trial, (box[0][0] + box[0][1]) / 2, (box[1][0] + box[1][1]) / 2,
                     place->center);
    place->span = (values->plot[0] ? PLOT_MARGIN : MARGIN) * shorter *
                  MAX(width / values->size[0], height / values->size[1]);
    found = TRUE;
    /* A perspective depends on the centre, so its first trial is not enough. */
    if (MAX(width, height) > 0.45 * trial.span && (n > 0 || values->perspective == 0))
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

/* Where the turns of a symmetry overlap they would outshine their tips, so one turn is framed. */
static gboolean frame(const BbValues *values, double most_seconds, BbPlace *place) {
  if (values->symmetry <= 1)
    return frame_once(values, most_seconds, place);
  BbValues one = *values;
  one.symmetry = 1;
  one.size[0] = one.size[1] = BB_TRIAL_SIDE;
  if (!frame_once(&one, most_seconds, place))
    return FALSE;
  const double *hub = values->symmetry_center;
  const double x = place->center[0] - hub[0];
  const double y = place->center[1] - hub[1];
  place->span += 2 * sqrt(x * x + y * y);
  *place = (BbPlace){{hub[0], hub[1]}, bb_place_rounded(*place).span};
  return TRUE;
}

gboolean bb_fit_view(const BbValues *values, BbPlace *place) {
  return frame(values, BB_PATIENT_SECONDS, place);
}

gboolean bb_frame_formula(const BbValues *values, BbPlace *place) {
  enum { STEPS = 100 };
  BbValues plain = *values;
  plain.skip = MIN(values->skip, STEPS);
  plain.max_iterations = (BbList){1, {plain.skip + STEPS}};
  /* A plot may gather the halo of short orbits in one bright spot. */
  plain.min_iterations = (BbList){1, {values->plot[0] ? LONG_STEPS : 0}};
  plain.color_by = BB_COLOR_BY_LENGTH;
  plain.source = NULL;
  plain.draw = BB_DRAW_POINTS;
  plain.aperture = 0;
  plain.seed = 0;
  plain.mirror = TRUE;
  plain.precision = BB_PRECISION_AUTO;
  plain.kernel = BB_KERNEL_AUTO;
  const gboolean found = frame(&plain, 0, place);
  /* A figure with rotational symmetry lies round zero, and is drawn faster if the picture does too.
   */
  if (found && bb_formula_traits(values).turns > 1 && !bb_moves_hits(values) &&
      hypot(place->center[0], place->center[1]) < place->span / 10)
    place->center[0] = place->center[1] = 0;
  return found;
}
