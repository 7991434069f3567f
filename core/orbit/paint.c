#include "orbit/paint.h"

#include "base/angle.h"
#include "base/error.h"
#include "orbit/formula.h"

BbPaint bb_paint_of(const BbValues *values) {
  const BbPixels *pixels = values->source ? bb_source_pixels(values->source) : NULL;
  if (!pixels)
    return (BbPaint){values->source != NULL};
  const double *place = values->source_view.v;
  const double pixel = place[2] / MIN(pixels->width, pixels->height);
  const BbAngle angle = bb_angle_of(place[3]);
  const double cos = angle.cos / pixel;
  const double sin = angle.sin / pixel;
  return (BbPaint){
      TRUE,
      bb_weights_of(pixels, values->dark_paint, values->color_by == BB_COLOR_BY_SOURCE),
      {cos, sin, 0, 0, pixels->width / 2.0 - cos * place[0] - sin * place[1]},
      {sin, -cos, 0, 0, pixels->height / 2.0 - sin * place[0] + cos * place[1]},
      pixel};
}

/* The projection is its own inverse, but for the scale. */
void bb_paint_bounds(const BbPaint *paint, const int box[4], double bounds[4]) {
  for (int corner = 0; corner < 4; corner++) {
    const double x = box[corner % 2] - paint->x[BB_AXES];
    const double y = box[corner < 2 ? 2 : 3] - paint->y[BB_AXES];
    for (gsize axis = 0; axis < 2; axis++) {
      const double c = (paint->x[axis] * x + paint->y[axis] * y) * paint->pixel * paint->pixel;
      bounds[2 * axis] = corner ? MIN(bounds[2 * axis], c) : c;
      bounds[2 * axis + 1] = corner ? MAX(bounds[2 * axis + 1], c) : c;
    }
  }
}

gboolean bb_paint_in_region(const BbPaint *paint, const double region[4], double part[4]) {
  if (!paint->weights || paint->weights->peak == 0)
    return FALSE;
  bb_paint_bounds(paint, paint->weights->box, part);
  for (int i = 0; i < 4; i++)
    part[i] = i % 2 ? MIN(part[i], region[i]) : MAX(part[i], region[i]);
  return part[0] < part[1] && (part[2] < part[3] || (part[2] == part[3] && region[2] == region[3]));
}

gboolean bb_paint_check(const BbValues *values, GError **error) {
  const BbPaint paint = bb_paint_of(values);
  double part[4];
  if (!paint.used || bb_paint_in_region(&paint, values->region.v, part))
    return TRUE;
  const char *name = values->source->name;
  if (!paint.weights)
    return bb_refuse(error, "source",
                     _("source: these settings were made with the source “%s”, and do not hold its "
                       "pixels. Give that source again, or “none”"),
                     name);
  if (paint.weights->peak > 0)
    return bb_refuse(error, "source",
                     _("source: all the paint of “%s” lies outside the region, where no orbit "
                       "starts. Move it, or widen the region"),
                     name);
  if (bb_weights_of(paint.weights->pixels, !values->dark_paint, FALSE)->peak == 0)
    return bb_refuse(error, "source", _("source: “%s” is empty. Paint something on it"), name);
  return bb_refuse(error, "source",
                   values->dark_paint
                       ? _("source: “%s” is empty of dark paint. Give source-paint=light")
                       : _("source: “%s” is empty of light paint. Give source-paint=dark"),
                   name);
}

void bb_start_from_source(BbValues *values) {
  if (!values->source || bb_formula_traits(values).uses_c)
    return;
  bb_set_start_point(values, 0, 0);
  values->start = BB_START_C;
}

static BbList view_as_place(const BbValues *values) {
  return (BbList){4, {values->center_x, values->center_y, values->span, values->rotation}};
}

static gboolean same_place(BbList a, BbList b) {
  return a.v[0] == b.v[0] && a.v[1] == b.v[1] && a.v[2] == b.v[2] && a.v[3] == b.v[3];
}

void bb_source_take_view(BbValues *values) {
  values->source_view = view_as_place(values);
}

void bb_source_lie_under(BbValues *values, int left, int top) {
  const BbPixels *pixels = bb_source_pixels(values->source);
  bb_source_take_view(values);
  if (!pixels ||
      (!left && !top && pixels->width == values->size[0] && pixels->height == values->size[1]))
    return;
  bb_view_to_plane(values, pixels->width / 2.0 - left, pixels->height / 2.0 - top,
                   values->source_view.v);
  values->source_view.v[2] = bb_pixel_side(values) * MIN(pixels->width, pixels->height);
}

void bb_source_follow_view(BbValues *values, const BbValues *before) {
  if (!values->source || same_place(view_as_place(values), view_as_place(before)))
    return;
  const double *old = before->source_view.v;
  const double scale = values->span / before->span;
  const double turn = values->rotation - before->rotation;
  const BbAngle angle = bb_angle_of(turn);
  const double x = (old[0] - before->center_x) * scale;
  const double y = (old[1] - before->center_y) * scale;
  values->source_view = same_place(before->source_view, view_as_place(before))
                            ? view_as_place(values)
                            : (BbList){4,
                                       {values->center_x + x * angle.cos - y * angle.sin,
                                        values->center_y + x * angle.sin + y * angle.cos,
                                        old[2] * scale, old[3] + turn}};
}

void bb_cover_paint(BbValues *values) {
  const double farthest = 1e6;
  const BbPaint paint = bb_paint_of(values);
  double *region = values->region.v;
  double part[4];
  if (region[2] == region[3] ||
      !bb_paint_in_region(&paint, (double[]){-farthest, farthest, -farthest, farthest}, part))
    return;
  for (int i = 0; i < 4; i++)
    region[i] = i % 2 ? MAX(region[i], ceil(part[i])) : MIN(region[i], floor(part[i]));
}
