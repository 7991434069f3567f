/* Where a point (cr, ci, zr, zi) lands in the picture. */
#pragma once

#include "kernel/instructions.h"
#include "settings/values.h"

/* A pixel coordinate is the point's product with the first BB_AXES entries, plus the last. */
typedef double BbProjection[BB_AXES + 1];

typedef struct {
  BbProjection x, y;
  int width, height;
  int columns, rows; /* what is stored of them */
  BbMirror mirror;
  gboolean below_axis;    /* for BB_MIRROR_NEARER */
  double pixel;           /* a pixel's side */
  gboolean sums_channels; /* they are seen as parts of one picture */
  /* Unless the view is styled, the projection above is the whole way to a pixel. */
  gboolean styled;
  BbStyle style;
  const BbProgram *plot; /* NULL for none */
  gboolean plot_uses_c;
  double numbers[BB_STYLE_NUMBERS];
} BbView;

BbView bb_view_of(const BbValues *values);

gboolean bb_view_shows_c(const BbView *view);

/* Whether the starts are random, and c shows neither in the formula nor in the view: as for a Julia
 * set or an attractor. */
gboolean bb_only_starts_matter(const BbValues *values);

/* Sets the mirror, and with it what is stored. */
void bb_view_set_mirror(BbView *view, BbMirror mirror);

static inline gboolean bb_folds_turns(BbMirror mirror) {
  return mirror >= BB_MIRROR_FOLD_HALF_TURN;
}

/* Whether each hit has one channel of its own, and does not go to all that draw its orbit. */
static inline gboolean bb_view_picks_channels(const BbView *view) {
  return view->style.color_by != BB_COLOR_BY_LENGTH;
}

/* Whether the half of the picture that is not stored has its channels in the opposite order round
 * the circle. */
static inline gboolean bb_view_swaps_channels(const BbView *view) {
  return bb_goes_round(view->style.color_by) && view->mirror >= BB_MIRROR_FOLD_X;
}

/* The cosine and sine of one turn of the symmetry. */
static inline const double *bb_view_turn(const BbView *view, int turn) {
  return view->numbers + BB_SYMMETRY_TURNS + 2 * (gsize)turn;
}

static inline gsize bb_view_cells(const BbView *view) {
  return (gsize)view->columns * (gsize)view->rows;
}

typedef struct {
  double re, im, radius2;
} BbDisc;

/* A disc that holds every z which lands in the picture. Its radius is infinite if more than z
 * decides that. */
BbDisc bb_view_disc(const BbView *view);

/* The point of the plane at the pixel coordinates (x, y). */
void bb_view_to_plane(const BbValues *values, double x, double y, double point[2]);
