#include "explore/place.h"

#include "base/threads.h"
#include "explore/trial.h"
#include "image/structure.h"
#include "orbit/formula.h"
#include "sampling/nuclei.h"
#include "settings/check.h"

#include <math.h>

enum { MOST_TRIALS = 4 };
static const double SPAN_OF_A_COPY = 3.6; /* in its sizes */
static const double WIDEST_SPAN = 4;

static BbStructure try_place(const BbValues *values, BbPlace place, double seconds,
                             BbValues *tried) {
  *tried = *values;
  bb_go_to(tried, place);
  g_autoptr(BbRecord) record = bb_render_trial(tried, seconds);
  if (!record)
    return (BbStructure){0};
  *tried = record->settings.values;
  g_autoptr(BbField) field = bb_record_field(record);
  return bb_measure_structure(field, tried);
}

/* Where z₁ = c lands in the plane: point = matrix · c. */
static void first_step_matrix(const BbValues *values, double matrix[2][2]) {
  BbValues plain = *values;
  plain.rotation = 0;
  BbView view = bb_view_of(&plain);
  for (int i = 0; i < 2; i++) {
    matrix[0][i] = view.pixel * (view.x[BB_AXIS_CR + i] + view.x[BB_AXIS_ZR + i]);
    matrix[1][i] = -view.pixel * (view.y[BB_AXIS_CR + i] + view.y[BB_AXIS_ZR + i]);
  }
}

/* The c whose z₁ lands nearest to the centre, by least squares. */
static void c_under_center(const BbValues *values, double m[2][2], double c[2]) {
  const double ridge = 1e-14;
  const double aa = m[0][0] * m[0][0] + m[1][0] * m[1][0] + ridge;
  const double ab = m[0][0] * m[0][1] + m[1][0] * m[1][1];
  const double bb = m[0][1] * m[0][1] + m[1][1] * m[1][1] + ridge;
  const double a = m[0][0] * values->center_x + m[1][0] * values->center_y;
  const double b = m[0][1] * values->center_x + m[1][1] * values->center_y;
  c[0] = (a * bb - b * ab) / (aa * bb - ab * ab);
  c[1] = (b * aa - a * ab) / (aa * bb - ab * ab);
}

static int by_cost(gconstpointer a, gconstpointer b) {
  const double difference = ((const BbCopy *)a)->cost - ((const BbCopy *)b)->cost;
  return (difference > 0) - (difference < 0);
}

GArray *bb_list_copies(const BbValues *values) {
  double m[2][2];
  double c[2];
  first_step_matrix(values, m);
  c_under_center(values, m, c);
  g_autoptr(GArray) nuclei = bb_find_nuclei(values, c, values->span / 8);
  GArray *candidates = g_array_new(FALSE, FALSE, sizeof(BbCopy));
  for (guint i = 0; i < nuclei->len; i++) {
    const BbNucleus *nucleus = &g_array_index(nuclei, BbNucleus, i);
    const BbPlace place = {{m[0][0] * nucleus->c[0] + m[0][1] * nucleus->c[1],
                            m[1][0] * nucleus->c[0] + m[1][1] * nucleus->c[1]},
                           SPAN_OF_A_COPY * nucleus->size};
    const double distance =
        hypot(place.center[0] - values->center_x, place.center[1] - values->center_y) /
        values->span;
    const double growth = log(place.span / values->span);
    const BbCopy candidate = {
        place, log(0.4 + distance) + log(nucleus->period) / 2 + (growth > 0 ? 0.3 : -0.15) * growth,
        nucleus->period};
    if (place.span > 2 * bb_least_span(values) && (distance > 0.3 || fabs(growth) > 0.7))
      g_array_append_val(candidates, candidate);
  }
  g_array_sort(candidates, by_cost);
  return candidates;
}

static gboolean find_detail(const BbValues *values, BbPlace *place) {
  const double growth = MAX(pow(WIDEST_SPAN / values->span, 1.0 / MOST_TRIALS), 4);
  /* A trial that is cut short may take its noise for detail. So those of a quick formula run to
   * their end, and find the same place on any machine. */
  const double seconds =
      bb_formula_traits(values).tame && !bb_moves_hits(values) ? 0 : BB_HASTY_SECONDS;
  gboolean last = FALSE;
  for (int step = 0; !last; step++) {
    const BbPlace wider = {{values->center_x, values->center_y}, values->span * pow(growth, step)};
    last = wider.span * 1.01 >= WIDEST_SPAN;
    BbValues tried;
    const BbStructure structure = try_place(values, wider, seconds, &tried);
    if (structure.detail > (last ? 0 : BB_LEAST_DETAIL)) {
      bb_view_to_plane(&tried, structure.x * BB_TRIAL_SIDE, structure.y * BB_TRIAL_SIDE,
                       place->center);
      place->span = MAX(wider.span / 4, 2 * bb_least_span(values));
      /* A steep slope at the picture's edge passes for detail, until it is seen from close. */
      if (last || try_place(values, *place, seconds, &tried).detail > BB_LEAST_DETAIL)
        return TRUE;
    }
  }
  return FALSE;
}

double bb_round_to(double number, double fineness) {
  const double scale = pow(10, MAX(ceil(-log10(fineness)), 0));
  return round(number * scale) / scale;
}

BbPlace bb_place_rounded(BbPlace place) {
  return (BbPlace){{bb_round_to(place.center[0], place.span / 100) + 0.0,
                    bb_round_to(place.center[1], place.span / 100) + 0.0},
                   bb_round_to(place.span, place.span / 30)};
}

gboolean bb_find_place(const BbValues *values, BbPlace *place) {
  g_autoptr(GArray) copies = bb_list_copies(values);
  gboolean found = FALSE;
  /* Where one copy is lost in the veil, so are its like. One of a shorter period is brighter. */
  double most_period = INFINITY;
  const gint64 start = g_get_monotonic_time();
  for (guint i = 0;
       !found && i < copies->len && bb_seconds_since(start) < MOST_TRIALS * BB_HASTY_SECONDS; i++) {
    const BbCopy *copy = &g_array_index(copies, BbCopy, i);
    BbValues tried;
    if (copy->period > most_period)
      continue;
    *place = copy->place;
    found = try_place(values, *place, BB_HASTY_SECONDS, &tried).detail > BB_LEAST_DETAIL;
    most_period = 0.8 * copy->period;
  }
  if (!found && !find_detail(values, place))
    return FALSE;
  *place = bb_place_rounded(*place);
  return TRUE;
}
