/* Where a point (cr, ci, zr, zi) lands in the picture. */
#pragma once

#include "kernel/constants.h"
#include "settings/values.h"

/* A pixel coordinate is the point's product with the first BB_AXES entries, plus the last. */
typedef double BbProjection[BB_AXES + 1];

typedef struct {
  BbProjection x, y;
  int width, height;
  int columns, rows; /* what is stored of them */
  BbMirror mirror;
  gboolean below_axis; /* for BB_MIRROR_NEARER */
  double pixel;        /* a pixel's side */
} BbView;

BbView bb_view_of(const BbValues *values);

gboolean bb_view_shows_c(const BbView *view);

/* Whether the starts are random, and c shows neither in the formula nor in the view: as for a Julia
 * set or an attractor. */
gboolean bb_only_starts_matter(const BbValues *values);

/* Sets the mirror, and with it what is stored. */
void bb_view_set_mirror(BbView *view, BbMirror mirror);

static inline gsize bb_view_cells(const BbView *view) {
  return (gsize)view->columns * (gsize)view->rows;
}

/* The point of the plane at the pixel coordinates (x, y). */
void bb_view_to_plane(const BbValues *values, double x, double y, double point[2]);
