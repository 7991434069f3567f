#include "explore/pivot.h"

#include "explore/place.h"
#include "explore/trial.h"
#include "kernel/random.h"
#include "orbit/formula.h"
#include "orbit/view.h"

#include <math.h>

enum { ORBITS = 1500 };

typedef struct {
  double at[BB_AXES];
} Point;

/* With the constant of a projection, or without. */
static double project(const BbProjection row, const double point[BB_AXES], double constant) {
  double sum = constant * row[BB_AXES];
  for (int axis = 0; axis < BB_AXES; axis++)
    sum += row[axis] * point[axis];
  return sum;
}

/* A start as the sampler would draw it, by the part of the map that `share` falls in. */
static BbOrbitState draw_start(const BbMap *map, const BbDomain *domain, int number) {
  const guint64 share = (guint64)ldexp((number + 0.5) / ORBITS, BB_MAP_BITS);
  int cell = 0;
  for (int step = BB_MAX_BOXES; step; step /= 2)
    cell += cell + step < map->count && map->cells[cell + step].start <= share ? step : 0;
  double at[BB_AXES];
  for (int axis = 0; axis < BB_AXES; axis++)
    at[axis] =
        bb_box_corner(domain, &map->cells[cell].box, axis) +
        bb_box_side(domain, &map->cells[cell].box, axis) * bb_fraction(bb_random(number, axis));
  return (BbOrbitState){{at[BB_AXIS_CR], at[BB_AXIS_CI]}, {at[BB_AXIS_ZR], at[BB_AXIS_ZI]}};
}

/* Appends the mean of the orbit's points in the picture, if it is drawn and has any. */
static void follow(const BbValues *values, const BbFormula *formula, const BbView *view,
                   BbOrbitState orbit, GArray *points) {
  Point sum = {0};
  double hits = 0;
  gboolean escaped = FALSE;
  for (int step = 1; step <= formula->limit && !escaped; step++) {
    bb_formula_step(formula, &orbit);
    const double point[BB_AXES] = {orbit.c[0], orbit.c[1], orbit.z[0], orbit.z[1]};
    escaped = !(orbit.z[0] * orbit.z[0] + orbit.z[1] * orbit.z[1] <= formula->radius2);
    if (step <= values->skip || !(fabs(project(view->x, point, 1) / view->width - 0.5) < 0.5 &&
                                  fabs(project(view->y, point, 1) / view->height - 0.5) < 0.5))
      continue;
    hits++;
    for (int axis = 0; axis < BB_AXES; axis++)
      sum.at[axis] += point[axis];
  }
  for (int axis = 0; hits > 0 && axis < BB_AXES; axis++)
    sum.at[axis] /= hits;
  if (hits > 0 && values->orbits != (escaped ? BB_ORBITS_TRAPPED : BB_ORBITS_ESCAPING))
    g_array_append_val(points, sum);
}

/* The number of points within `reach` of one, and their mean. */
static int gather(const GArray *points, const Point *middle, double reach, Point *mean) {
  int count = 0;
  *mean = (Point){0};
  for (guint i = 0; i < points->len; i++) {
    const Point *point = &g_array_index(points, Point, i);
    double distance = 0;
    for (int axis = 0; axis < BB_AXES; axis++)
      distance = MAX(distance, fabs(point->at[axis] - middle->at[axis]));
    count += distance < reach;
    for (int axis = 0; distance < reach && axis < BB_AXES; axis++)
      mean->at[axis] += (point->at[axis] - mean->at[axis]) / count;
  }
  return count;
}

/* The veil over a zoom comes from all over the object, and the figure from one place. The sampler
 * favours that place, so it is where most of its orbits lie together. */
gboolean bb_find_pivot(const BbValues *values, double pivot[BB_AXES]) {
  g_autoptr(BbRecord) record = bb_render_trial(values, BB_PATIENT_SECONDS);
  if (!record || !record->current.map)
    return FALSE;
  if (bb_folds_turns(record->current.method.mirror)) {
    memset(pivot, 0, BB_AXES * sizeof *pivot);
    return TRUE;
  }
  const BbValues *tried = &record->settings.values;
  const gboolean mirrors = record->current.method.mirror != BB_MIRROR_NONE;
  BbFormula formula;
  BbDomain domain;
  bb_formula_init(&formula, tried);
  BbView view = bb_view_of(tried);
  bb_domain_init(&domain, tried, record->current.method.mirror);
  g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(Point));
  for (int number = 0; number < ORBITS; number++) {
    const BbOrbitState start = draw_start(record->current.map, &domain, number);
    follow(tried, &formula, &view, start, points);
    if (mirrors)
      follow(tried, &formula, &view,
             (BbOrbitState){{start.c[0], -start.c[1]}, {start.z[0], -start.z[1]}}, points);
  }
  int most = 0;
  for (guint i = 0; i < points->len; i += 4) {
    Point mean;
    const int count = gather(points, &g_array_index(points, Point, i), values->span, &mean);
    for (int axis = 0; count > most && axis < BB_AXES; axis++)
      pivot[axis] = mean.at[axis];
    most = MAX(most, count);
  }
  /* A symmetric picture stays so. */
  if (most && mirrors && MAX(fabs(pivot[BB_AXIS_CI]), fabs(pivot[BB_AXIS_ZI])) < values->span / 20)
    pivot[BB_AXIS_CI] = pivot[BB_AXIS_ZI] = 0;
  return most > 0;
}

static void in_plane(BbValues values, const double point[BB_AXES], double place[2]) {
  values.rotation = 0;
  BbView view = bb_view_of(&values);
  place[0] = view.pixel * project(view.x, point, 0);
  place[1] = -view.pixel * project(view.y, point, 0);
}

void bb_keep_pivot(const double pivot[BB_AXES], const BbValues *before, BbValues *after) {
  double from[2];
  double to[2];
  in_plane(*before, pivot, from);
  in_plane(*after, pivot, to);
  after->center_x = bb_round_to(before->center_x + (to[0] - from[0]), after->span / 2e4) + 0.0;
  after->center_y = bb_round_to(before->center_y + (to[1] - from[1]), after->span / 2e4) + 0.0;
}
