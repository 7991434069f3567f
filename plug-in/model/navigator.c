#include "model/navigator.h"

#include "explore/place.h"
#include "orbit/view.h"
#include "settings/check.h"

#include <math.h>

static const double WIDEST_SPAN = 100;

static const double DEGREES_PER_SIDE = 150;

typedef struct {
  double x, y, span, rotation, turn[BB_TURNS];
  int plane[2];
} Place;

static BbValues moved_to(BbValues values, const Place *place) {
  bb_go_to(&values, (BbPlace){{place->x, place->y}, place->span});
  values.rotation = place->rotation;
  memcpy(values.turn, place->turn, sizeof values.turn);
  if (values.plane[0] == place->plane[1] && values.plane[1] == place->plane[0])
    memcpy(values.symmetry_center, (double[]){values.symmetry_center[1], values.symmetry_center[0]},
           sizeof values.symmetry_center);
  memcpy(values.plane, place->plane, sizeof values.plane);
  return values;
}

struct Navigator {
  Model *model;
  GArray *behind, *ahead; /* Place; the nearest last */
};

Navigator *navigator_new(Model *model) {
  Navigator *navigator = g_new(Navigator, 1);
  *navigator = (Navigator){model, g_array_new(FALSE, FALSE, sizeof(Place)),
                           g_array_new(FALSE, FALSE, sizeof(Place))};
  return navigator;
}

void navigator_free(Navigator *navigator) {
  if (!navigator)
    return;
  g_array_unref(navigator->behind);
  g_array_unref(navigator->ahead);
  g_free(navigator);
}

static void push_present(const Navigator *navigator, GArray *places) {
  const BbValues *values = model_shown(navigator->model);
  Place here = {values->center_x, values->center_y, values->span, values->rotation};
  memcpy(here.turn, values->turn, sizeof here.turn);
  memcpy(here.plane, values->plane, sizeof here.plane);
  const BbSettings last = {
      .values = places->len ? moved_to(*values, &g_array_index(places, Place, places->len - 1))
                            : *values};
  if (!places->len || !bb_same_counts(&last.values, values))
    g_array_append_val(places, here);
}

void navigator_mark(Navigator *navigator) {
  push_present(navigator, navigator->behind);
  g_array_set_size(navigator->ahead, 0);
}

/* Puts the centre at (x, y) of the present picture. */
static void go(Navigator *navigator, double x, double y, double span) {
  const BbValues *values = model_shown(navigator->model);
  double center[2];
  bb_view_to_plane(values, x * values->size[0], y * values->size[1], center);
  model_set_view(navigator->model, bb_round_to(center[0], span / 2e4),
                 bb_round_to(center[1], span / 2e4), span);
}

static double allowed_span(const BbValues *values, double span) {
  return bb_round_to(CLAMP(span, 1.1 * bb_least_span(values), MAX(WIDEST_SPAN, values->span)),
                     span / 1e3);
}

void navigator_pan(Navigator *navigator, double right, double down) {
  go(navigator, 0.5 - right, 0.5 - down, model_shown(navigator->model)->span);
}

void navigator_zoom(Navigator *navigator, double factor, double x, double y) {
  const BbValues *values = model_shown(navigator->model);
  const double span = allowed_span(values, values->span / factor);
  const double shrink = span / values->span;
  go(navigator, x + (0.5 - x) * shrink, y + (0.5 - y) * shrink, span);
}

void navigator_frame(Navigator *navigator, double x0, double y0, double x1, double y1) {
  const BbValues *values = model_shown(navigator->model);
  const double part = MAX(fabs(x1 - x0), fabs(y1 - y0));
  if (part > 0)
    go(navigator, (x0 + x1) / 2, (y0 + y1) / 2, allowed_span(values, values->span * part));
}

/* The number of the turn between two axes. Its angle takes the lower one towards the higher. */
static int turn_between(int a, int b) {
  const int low = MIN(a, b);
  return low * (2 * BB_AXES - low - 3) / 2 + MAX(a, b) - 1;
}

/* Each of the plane's axes is turned into one of the two that are out of sight. */
void navigator_turn(Navigator *navigator, double right, double down, gboolean crossed) {
  const BbValues *values = model_shown(navigator->model);
  int hidden[BB_AXES] = {0};
  for (int axis = 0, count = 0; axis < BB_AXES; axis++)
    if (axis != values->plane[0] && axis != values->plane[1])
      hidden[count++] = axis;
  double moved[2];
  bb_view_to_plane(values, (0.5 + right) * values->size[0], (0.5 + down) * values->size[1], moved);
  const double along[2] = {moved[0] - values->center_x, moved[1] - values->center_y};
  double turns[BB_TURNS];
  memcpy(turns, values->turn, sizeof turns);
  for (int i = 0; i < 2; i++) {
    double *turn = &turns[turn_between(values->plane[i], hidden[i != crossed])];
    *turn = CLAMP(round(10 * (*turn + DEGREES_PER_SIDE * along[i] / values->span)) / 10, -36000,
                  36000) +
            0.0;
  }
  model_set_turns(navigator->model, turns);
}

void navigator_rotate(Navigator *navigator, double degrees) {
  const BbSetting *rotation = bb_setting_find("rotation", NULL);
  /* In a film, whole turns count. */
  if (model_shown(navigator->model)->frames == 1)
    degrees = remainder(degrees, 360);
  model_set_number(navigator->model, rotation, NO_CHANNEL,
                   CLAMP(round(10 * degrees) / 10, rotation->min, rotation->max));
}

gboolean navigator_can_step(const Navigator *navigator, int direction) {
  return (direction < 0 ? navigator->behind : navigator->ahead)->len > 0;
}

void navigator_step(Navigator *navigator, int direction) {
  GArray *from = direction < 0 ? navigator->behind : navigator->ahead;
  if (!from->len)
    return;
  const Place place = g_array_index(from, Place, from->len - 1);
  g_array_set_size(from, from->len - 1);
  push_present(navigator, direction < 0 ? navigator->ahead : navigator->behind);
  const BbValues values = moved_to(*model_shown(navigator->model), &place);
  history_break(model_history(navigator->model));
  model_take(navigator->model, &values);
}
