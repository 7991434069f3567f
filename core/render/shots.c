#include "render/shots.h"

#include "density/cascade.h"
#include "orbit/view.h"
#include "settings/film.h"

#include <math.h>

/* A change of this much in the formula moves the edge of the set, where the samples lie densest. */
static const double FORMULA_REACH = 0.02;

static double octaves(double a, double b) {
  return fabs(a - b) / MAX(MIN(a, b), G_MINDOUBLE) / G_LN2;
}

static double formula_change(const BbValues *a, const BbValues *b) {
  double change = 0;
  for (int i = 0; i < a->coefficients.n; i++)
    change += fabs(a->coefficients.v[i] - b->coefficients.v[i]);
  for (int i = 0; i < a->region.n; i++)
    change += fabs(a->region.v[i] - b->region.v[i]);
  for (int i = 0; i < 2; i++) {
    const BbParameter *from = &a->parameters[i];
    const BbParameter *to = &b->parameters[i];
    change += fabs(from->value[0] - to->value[0]) + fabs(from->value[1] - to->value[1]) +
              fabs(from->radius - to->radius) +
              fabs(from->radius * (from->angle - to->angle)) * G_PI / 180;
  }
  return change / FORMULA_REACH;
}

static double orbits_change(const BbValues *a, const BbValues *b) {
  double change = octaves(a->skip + 8, b->skip + 8);
  for (int k = 0; k < bb_channels(a); k++) {
    change = MAX(change, octaves(a->max_iterations.v[k], b->max_iterations.v[k]));
    /* Orbits below a minimum get next to no samples, which they may need at the next frame. */
    change = MAX(change,
                 4 * octaves(bb_at(&a->min_iterations, k) + 1, bb_at(&b->min_iterations, k) + 1));
  }
  return change + 4 * octaves(a->escape_radius, b->escape_radius);
}

/* A turn moves points by about its angle. Where the picture holds the whole figure, that changes
 * little in what the samples bring. */
static double view_change(const BbValues *a, const BbValues *b) {
  double turned = 0;
  for (int i = 0; i < BB_TURNS; i++)
    turned += fabs(a->turn[i] - b->turn[i]) * G_PI / 180;
  const double span = MIN(a->span, b->span);
  const double moved = fabs(a->center_x - b->center_x) + fabs(a->center_y - b->center_y);
  return octaves(a->span, b->span) + (2 * moved + turned * (span < 2 ? 2 : 0.5)) / span +
         fabs(a->rotation - b->rotation) / 180;
}

static gboolean halves_region(const BbValues *values) {
  BbView view;
  bb_view_init(&view, values);
  return view.mirror != BB_MIRROR_NONE;
}

/* One map bears a change of about 1. */
static double change_between(const BbValues *a, const BbValues *b) {
  if (a->seed != b->seed || bb_is_zoom(a) != bb_is_zoom(b) || halves_region(a) != halves_region(b))
    return INFINITY;
  return formula_change(a, b) + orbits_change(a, b) + view_change(a, b);
}

BbShot bb_shot_around(const BbSettings *film, int from, int number) {
  BbShot shot = {from, from + 1};
  BbSettings frames[2];
  bb_film_frame(film, from, &frames[from % 2]);
  for (double change = 0; shot.end < film->values.frames; shot.end++) {
    bb_film_frame(film, shot.end, &frames[shot.end % 2]);
    change += change_between(&frames[0].values, &frames[1].values);
    if (change <= 1)
      continue;
    if (shot.end > number)
      break;
    shot.first = shot.end;
    change = 0;
  }
  return shot;
}
