#include "orbit/view.h"

#include "base/angle.h"
#include "orbit/formula.h"

#include <math.h>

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

static gboolean unchanged_by_mirror(const BbProjection row) {
  return row[BB_AXIS_CI] == 0 && row[BB_AXIS_ZI] == 0;
}

static gboolean flipped_by_mirror(const BbProjection row, int size) {
  return row[BB_AXIS_CR] == 0 && row[BB_AXIS_ZR] == 0 && row[BB_AXES] == size / 2.0;
}

gboolean bb_view_shows_c(const BbView *view) {
  return view->x[BB_AXIS_CR] != 0 || view->x[BB_AXIS_CI] != 0 || view->y[BB_AXIS_CR] != 0 ||
         view->y[BB_AXIS_CI] != 0;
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

static BbMirror find_mirror(const BbView *view, const BbValues *values) {
  const double *region = values->region.v;
  if (!values->mirror || !bb_formula_traits(values).symmetric || values->start_point[1] != 0 ||
      region[3] <= 0 || region[2] != -region[3])
    return BB_MIRROR_NONE;
  if (values->mirror == BB_MIRROR_IN_ANY_VIEW)
    return BB_MIRROR_TWICE;
  if (unchanged_by_mirror(view->x) && unchanged_by_mirror(view->y))
    return BB_MIRROR_NONE;
  if (flipped_by_mirror(view->x, view->width) && unchanged_by_mirror(view->y))
    return BB_MIRROR_FOLD_X;
  if (flipped_by_mirror(view->y, view->height) && unchanged_by_mirror(view->x))
    return BB_MIRROR_FOLD_Y;
  return side_of_real_axis(view) ? BB_MIRROR_NEARER : BB_MIRROR_TWICE;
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
}

BbView bb_view_of(const BbValues *values) {
  BbView view = {
      .width = values->size[0], .height = values->size[1], .pixel = bb_pixel_side(values)};
  set_projection(&view, values);
  view.below_axis = side_of_real_axis(&view) < 0;
  bb_view_set_mirror(&view, find_mirror(&view, values));
  return view;
}

gboolean bb_only_starts_matter(const BbValues *values) {
  if (!bb_random_parts(values) || bb_formula_traits(values).uses_c)
    return FALSE;
  BbView view = bb_view_of(values);
  return !bb_view_shows_c(&view);
}

void bb_view_set_mirror(BbView *view, BbMirror mirror) {
  view->mirror = mirror;
  view->columns = view->mirror == BB_MIRROR_FOLD_X ? (view->width + 1) / 2 : view->width;
  view->rows = view->mirror == BB_MIRROR_FOLD_Y ? (view->height + 1) / 2 : view->height;
}

void bb_view_to_plane(const BbValues *values, double x, double y, double point[2]) {
  BbAngle angle = bb_angle_of(values->rotation);
  double right = (x - values->size[0] / 2.0) * bb_pixel_side(values);
  double down = (y - values->size[1] / 2.0) * bb_pixel_side(values);
  point[0] = values->center_x + angle.cos * right + angle.sin * down;
  point[1] = values->center_y + angle.sin * right - angle.cos * down;
}
