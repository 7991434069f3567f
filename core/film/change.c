#include "film/change.h"

#include <math.h>

/* A change in the formula moves the edge of the set, where the samples lie densest, by about as
 * much. A map bears this part of the span, and at most this, without more noise. */
static const double FORMULA_REACH = 1.0 / 16;
static const double MOST_FORMULA_REACH = 0.15;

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
              fabs(from->radius * remainder(from->angle - to->angle, 360)) * G_PI / 180;
  }
  return change;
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

/* In radians, by which a turn moves points of the figure. */
static double turned(const BbValues *a, const BbValues *b) {
  double degrees = 0;
  for (int i = 0; i < BB_TURNS; i++)
    degrees += fabs(remainder(a->turn[i] - b->turn[i], 360));
  return degrees * G_PI / 180;
}

/* As a part of the picture's side. */
static double camera_change(const BbValues *a, const BbValues *b) {
  const double moved = fabs(a->center_x - b->center_x) + fabs(a->center_y - b->center_y);
  const double styled = fabs(a->symmetry_center[0] - b->symmetry_center[0]) +
                        fabs(a->symmetry_center[1] - b->symmetry_center[1]) +
                        fabs(a->aperture - b->aperture) + fabs(a->symmetry - b->symmetry) +
                        MAX(a->aperture, b->aperture) * fabs(a->focus - b->focus);
  const double magnified = fabs(a->perspective - b->perspective) +
                           fabs(a->perspective * a->focus - b->perspective * b->focus);
  return octaves(a->span, b->span) + magnified + 2 * (moved + styled) / MIN(a->span, b->span);
}

static double limits_change(const BbValues *a, const BbValues *b) {
  return octaves(a->samples, b->samples) / 2 + octaves(a->seconds, b->seconds) / 2 +
         octaves(a->noise, b->noise);
}

/* Where the picture holds the whole figure, a turn changes little in what the samples bring. */
double bb_sampling_change(const BbValues *a, const BbValues *b) {
  if (a->seed != b->seed)
    return INFINITY;
  const double span = MIN(a->span, b->span);
  const double rotated = fabs(remainder(a->rotation - b->rotation, 360)) / 180;
  return formula_change(a, b) / MIN(FORMULA_REACH * span, MOST_FORMULA_REACH) +
         orbits_change(a, b) + limits_change(a, b) + camera_change(a, b) +
         (span < 2 ? 2 * turned(a, b) / span + rotated : (turned(a, b) + rotated) / 4 / span);
}

double bb_pixels_moved(const BbValues *a, const BbValues *b) {
  const double rotated = fabs(remainder(a->rotation - b->rotation, 360)) * G_PI / 180;
  return MAX(a->size[0], a->size[1]) * (camera_change(a, b) + rotated) / 2 +
         2 * (turned(a, b) + formula_change(a, b)) / bb_pixel_side(a);
}
