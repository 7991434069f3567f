/* Fits the region, the escape radius and the view to a formula, so that its whole figure shows. */
#pragma once

#include "explore/place.h"

typedef struct {
  double region[4];                  /* holds every c with a long orbit */
  double escape_radius;              /* holds every orbit that stays */
  gboolean region_cuts, radius_cuts; /* the settings' own leave a part of the figure out */
  gboolean no_start;                 /* the start gives no figure */
  gboolean endless;                  /* there are long orbits however far out c is */
} BbExtent;

/* It takes a few milliseconds. Where no end is found, it has the settings' own values. */
BbExtent bb_find_extent(const BbValues *values);

/* Makes the radius of random starts hold a Julia set, where it is too small or far too large. */
void bb_fit_start_radius(BbValues *values);

/* Makes the start, the region and the escape radius suit the formula, where they cut the figure off
 * or are far too wide for it. */
void bb_fit_extent(BbValues *values);

/* Widens the region, by up to four times, until it holds the c whose orbits reach the view. */
void bb_cover_view(BbValues *values);

/* The view that frames all of the figure on a canvas of the settings' shape. It takes up to some
 * tenths of a second. FALSE if all is dark. */
gboolean bb_fit_view(const BbValues *values, BbPlace *place);

/* The same for the formula's figure at any iteration limits. It follows from the formula, the
 * start, the region, the radius, the kind of orbits, the skip and the camera, and not from the
 * clock. */
gboolean bb_frame_formula(const BbValues *values, BbPlace *place);
