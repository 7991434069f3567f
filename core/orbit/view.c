#include "orbit/view.h"

#include "base/angle.h"
#include "formula/expression.h"
#include "formula/program.h"
#include "formula/scalar.h"
#include "formula/terms.h"
#include "orbit/formula.h"
#include "settings/formula.h"

#include <math.h>
#include <string.h>

/* Views this wide have no cascade. */
static const double LEAST_TURNED_SPAN = 1;

static void apply_turns(const BbValues *values, double axes[BB_AXES][BB_AXES]) {
  const double *turn = values->turn;
  for (int a = 0; a < BB_AXES; a++)
    for (int b = a + 1; b < BB_AXES; b++) {
      BbAngle angle = bb_angle_of(*turn++);
      for (int j = 0; j < BB_AXES; j++) {
        double first = axes[a][j];
        axes[a][j] = first * angle.cos + axes[b][j] * angle.sin;
        axes[b][j] = axes[b][j] * angle.cos - first * angle.sin;
      }
    }
}

static gboolean unchanged_by_mirror(const double *row) {
  return row[BB_AXIS_CI] == 0 && row[BB_AXIS_ZI] == 0;
}

static gboolean flipped_by_mirror(const BbProjection row, int size) {
  return row[BB_AXIS_CR] == 0 && row[BB_AXIS_ZR] == 0 && row[BB_AXES] == size / 2.0;
}

static gboolean has_c(const double *row) {
  return row[BB_AXIS_CR] != 0 || row[BB_AXIS_CI] != 0;
}

static gboolean uses_depth(const BbView *view) {
  return view->style.has_lens || view->style.color_by == BB_COLOR_BY_DEPTH;
}

gboolean bb_view_shows_c(const BbView *view) {
  return has_c(view->x) || has_c(view->y) || view->plot_uses_c ||
         view->style.color_by == BB_COLOR_BY_ORIGIN ||
         (uses_depth(view) && has_c(view->numbers + BB_ROW_DEPTH));
}

/* For a picture of the z plane: 1 or −1 if all of it has an imaginary part of that sign, else 0. */
static int side_of_real_axis(const BbView *view) {
  const double *x = view->x;
  const double *y = view->y;
  if (bb_view_shows_c(view))
    return 0;
  int sum = 0;
  for (int corner = 0; corner < 4; corner++) {
    /* The projection is a turn and a scale, so its transpose undoes it, but for a factor. */
    double zi = x[BB_AXIS_ZI] * ((corner & 1 ? view->width : 0) - x[BB_AXES]) +
                y[BB_AXIS_ZI] * ((corner & 2 ? view->height : 0) - y[BB_AXES]);
    sum += (zi > 0) - (zi < 0);
  }
  return sum / 4;
}

/* The channels must draw the same orbits. A zoom's cascade cannot swap them. */
static gboolean may_swap_channels(const BbValues *values) {
  for (int k = 1; k < bb_channels(values); k++)
    if (values->max_iterations.v[k] != values->max_iterations.v[0] ||
        bb_at(&values->min_iterations, k) != bb_at(&values->min_iterations, 0))
      return FALSE;
  return values->span >= 1;
}

/* Whether the style gives the mirror image of an orbit the mirror image of its hits, in a picture
 * that is flipped along pixel coordinate `axis`. */
static gboolean style_keeps_mirror(const BbView *view, const BbValues *values, int axis) {
  g_autoptr(GArray) plot = view->plot ? bb_plot_terms(values) : NULL;
  return (!bb_goes_round(values->color_by) || may_swap_channels(values)) &&
         view->numbers[BB_HUB + axis] == 0 &&
         (!uses_depth(view) || unchanged_by_mirror(view->numbers + BB_ROW_DEPTH)) &&
         (!plot || (bb_term_at(plot, (int)plot->len - 1)->symmetry & BB_CONJUGATES));
}

static BbMirror find_mirror(const BbView *view, const BbValues *values) {
  const double *region = values->region.v;
  if (!values->mirror || values->source || !bb_formula_traits(values).symmetric ||
      values->start_point[1] != 0 || region[3] <= 0 || region[2] != -region[3])
    return BB_MIRROR_NONE;
  if (values->mirror == BB_MIRROR_IN_ANY_VIEW)
    return BB_MIRROR_TWICE;
  if (unchanged_by_mirror(view->x) && unchanged_by_mirror(view->y))
    return BB_MIRROR_NONE;
  if (flipped_by_mirror(view->x, view->width) && unchanged_by_mirror(view->y) &&
      style_keeps_mirror(view, values, 0))
    return BB_MIRROR_FOLD_X;
  if (flipped_by_mirror(view->y, view->height) && unchanged_by_mirror(view->x) &&
      style_keeps_mirror(view, values, 1))
    return BB_MIRROR_FOLD_Y;
  return !view->styled && side_of_real_axis(view) ? BB_MIRROR_NEARER : BB_MIRROR_TWICE;
}

/* Whether a quarter turn of c and z is one of the picture. */
static gboolean shows_quarter_turns(const BbView *view) {
  const double *x = view->x;
  const double *y = view->y;
  for (int sign = -1; sign <= 1; sign += 2)
    if (x[BB_AXIS_CR] == sign * y[BB_AXIS_CI] && x[BB_AXIS_CI] == -sign * y[BB_AXIS_CR] &&
        x[BB_AXIS_ZR] == sign * y[BB_AXIS_ZI] && x[BB_AXIS_ZI] == -sign * y[BB_AXIS_ZR])
      return view->width == view->height;
  return FALSE;
}

/* The region, the starts and the picture must all share the formula's turn. A zoom's cascade cannot
 * be folded so. A few uniform samples may be the very
 * picture. */
static BbMirror add_turns(const BbView *view, const BbValues *values, BbMirror mirror) {
  const double *region = values->region.v;
  if (values->mirror != TRUE || values->center_x != 0 || values->center_y != 0 || view->styled ||
      values->source || values->span < LEAST_TURNED_SPAN || values->start == BB_START_POINT ||
      values->sampler == BB_SAMPLER_UNIFORM || region[0] != -region[1] || region[2] != -region[3] ||
      region[3] <= 0)
    return mirror;
  const int turns = bb_formula_traits(values).turns;
  if (turns > 1 && (mirror == BB_MIRROR_FOLD_X || mirror == BB_MIRROR_FOLD_Y))
    return BB_MIRROR_FOLD_BOTH;
  if (turns == 4 && region[1] == region[3] && values->start != BB_START_RANDOM_REAL &&
      shows_quarter_turns(view))
    return BB_MIRROR_FOLD_QUARTER_TURN;
  return turns > 1 ? BB_MIRROR_FOLD_HALF_TURN : mirror;
}

/* The factor and the offset that take what kernel/style.h measures to a place among the channels.
 */
static void set_color_scale(double *numbers, const BbValues *values) {
  double scale = 1;
  double offset = 0;
  double steps[2] = {MAX(bb_longest_orbit(values), 2), 0};
  if (values->color_by == BB_COLOR_BY_STEP) {
    bb_instruction_apply((BbInstruction){BB_OP_LOG}, steps); /* The C library's bits may differ. */
    scale = 1 / steps[0];
  } else if (values->color_by == BB_COLOR_BY_DEPTH) {
    scale = 1 / values->span;
    offset = 0.5;
  }
  const double *range = values->color_range.v;
  const double stretch = (bb_channels(values) - 1) / (range[1] - range[0]);
  numbers[BB_VALUE_SCALE] = scale * stretch;
  numbers[BB_VALUE_OFFSET] = (offset - range[0]) * stretch;
}

/* The view's projection must be set. */
static void set_optics(BbView *view, const BbValues *values, const double depth[BB_AXES]) {
  const BbAngle angle = bb_angle_of(values->rotation);
  const gboolean turns = view->style.turns > 1;
  const double x = turns ? (values->symmetry_center[0] - values->center_x) / view->pixel : 0;
  const double y = turns ? (values->symmetry_center[1] - values->center_y) / view->pixel : 0;
  double *numbers = view->numbers;
  numbers[BB_HUB] = angle.cos * x + angle.sin * y;
  numbers[BB_HUB + 1] = angle.sin * x - angle.cos * y;
  numbers[BB_MIDDLE] = view->width / 2.0 + 1;
  numbers[BB_MIDDLE + 1] = view->height / 2.0 + 1;
  memcpy(numbers + BB_ROW_X, view->x, sizeof view->x);
  memcpy(numbers + BB_ROW_Y, view->y, sizeof view->y);
  memcpy(numbers + BB_ROW_DEPTH, depth, BB_AXES * sizeof *depth);
  numbers[BB_ROW_X + BB_AXES] -= view->width / 2.0 + numbers[BB_HUB];
  numbers[BB_ROW_Y + BB_AXES] -= view->height / 2.0 + numbers[BB_HUB + 1];
  numbers[BB_ROW_DEPTH + BB_AXES] = -values->focus;
  numbers[BB_PERSPECTIVE] = values->perspective;
  numbers[BB_APERTURE] = values->aperture / view->pixel;
}

static void set_style(BbView *view, const BbValues *values, double axes[BB_AXES][BB_AXES]) {
  g_autoptr(GArray) plot = values->plot[0] ? bb_plot_terms(values) : NULL;
  view->styled = bb_is_styled(values);
  view->sums_channels = values->color_by != BB_COLOR_BY_LENGTH;
  view->plot = plot ? bb_program_compile(plot) : NULL;
  view->plot_uses_c = bb_expression_uses(values->plot, BB_NODE_C);
  view->style = (BbStyle){values->draw,
                          bb_picks_channels(values) ? values->color_by : BB_COLOR_BY_LENGTH,
                          bb_channels(values),
                          CLAMP((int)values->symmetry, 1, BB_MAX_SYMMETRY),
                          0,
                          plot != NULL,
                          bb_has_lens(values),
                          values->aperture != 0};
  int hidden = 0;
  while (hidden == values->plane[0] || hidden == values->plane[1])
    hidden++;
  double *numbers = view->numbers;
  set_optics(view, values, axes[hidden]);
  set_color_scale(numbers, values);
  for (gsize turn = 0; turn < (gsize)view->style.turns; turn++) {
    const BbAngle part = bb_angle_of(360.0 * (double)turn / view->style.turns);
    numbers[BB_SYMMETRY_TURNS + 2 * turn] = part.cos;
    numbers[BB_SYMMETRY_TURNS + 2 * turn + 1] = part.sin;
  }
}

static void set_projection(BbView *view, const BbValues *values) {
  double axes[BB_AXES][BB_AXES] = {{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}};
  apply_turns(values, axes);
  const double *first = axes[values->plane[0]];
  const double *second = axes[values->plane[1]];
  BbAngle angle = bb_angle_of(values->rotation);
  double along = angle.cos / view->pixel;
  double across = angle.sin / view->pixel;
  for (int j = 0; j < BB_AXES; j++) {
    view->x[j] = along * first[j] + across * second[j];
    view->y[j] = across * first[j] - along * second[j];
  }
  view->x[BB_AXES] = view->width / 2.0 - along * values->center_x - across * values->center_y;
  view->y[BB_AXES] = view->height / 2.0 - across * values->center_x + along * values->center_y;
  set_style(view, values, axes);
}

BbView bb_view_of(const BbValues *values) {
  BbView view = {
      .width = values->size[0], .height = values->size[1], .pixel = bb_pixel_side(values)};
  set_projection(&view, values);
  view.below_axis = side_of_real_axis(&view) < 0;
  bb_view_set_mirror(&view, add_turns(&view, values, find_mirror(&view, values)));
  return view;
}

gboolean bb_only_starts_matter(const BbValues *values) {
  if (!bb_random_parts(values) || values->source || bb_formula_traits(values).uses_c)
    return FALSE;
  BbView view = bb_view_of(values);
  return !bb_view_shows_c(&view);
}

void bb_view_set_mirror(BbView *view, BbMirror mirror) {
  view->mirror = mirror;
  view->columns = mirror == BB_MIRROR_FOLD_X || mirror >= BB_MIRROR_FOLD_BOTH
                      ? (view->width + 1) / 2
                      : view->width;
  view->rows = mirror >= BB_MIRROR_FOLD_Y ? (view->height + 1) / 2 : view->height;
}

void bb_view_to_plane(const BbValues *values, double x, double y, double point[2]) {
  BbAngle angle = bb_angle_of(values->rotation);
  double right = (x - values->size[0] / 2.0) * bb_pixel_side(values);
  double down = (y - values->size[1] / 2.0) * bb_pixel_side(values);
  point[0] = values->center_x + angle.cos * right + angle.sin * down;
  point[1] = values->center_y + angle.sin * right - angle.cos * down;
}

BbDisc bb_view_disc(const BbView *view) {
  if (view->styled || has_c(view->x) || has_c(view->y))
    return (BbDisc){0, 0, INFINITY};
  const double *x = view->x + BB_AXIS_ZR;
  const double *y = view->y + BB_AXIS_ZR;
  const double pixel2 = 1 / (x[0] * x[0] + x[1] * x[1]);
  const double right = view->width / 2.0 - view->x[BB_AXES];
  const double down = view->height / 2.0 - view->y[BB_AXES];
  const double width = view->width + 4; /* with room for rounding */
  const double height = view->height + 4;
  return (BbDisc){pixel2 * (x[0] * right + y[0] * down), pixel2 * (x[1] * right + y[1] * down),
                  pixel2 * (width * width + height * height) / 4};
}
