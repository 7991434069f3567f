/* A zoom's hits, counted a second time: apart by their weight, and in two halves.
 *
 * The classes let the smoother take each on its own terms, so a rare heavy hit becomes a faint wash
 * and leaves the fine detail under it alone (Zirr, Hanika and Dachsbacher, 2018, “Reweighting
 * firefly samples for improved finite-sample Monte Carlo estimates”). The halves hold alternate
 * samples, so their difference is pure noise, trails of single orbits included. */
#pragma once

#include "histogram/histogram.h"

/* In a wider span than the first, light from far away is part of the figure, and no veil over it.
 * From there to the second, a zoom's ways come in by degrees, so that no threshold shows. */
#define BB_WIDEST_ZOOM 0.3
#define BB_FULL_ZOOM 0.08
/* In a narrower span, too few of the veil's hits land in the picture to tell its level. */
#define BB_UNSEEN_VEIL 1e-3

/* Whether a render of these settings is a zoom, and has a cascade. */
gboolean bb_is_zoom(const BbValues *values);

/* How far they have come: 0 for a wide view, and 1 from BB_FULL_ZOOM down. */
double bb_zoom_degree(const BbValues *values);

/* 0 if it has none. */
guint64 bb_cascade_bytes(const BbValues *values);

/* Gives the histogram an empty cascade, if the plan has one. */
gboolean bb_cascade_attach(BbHistogram *histogram, const BbCascadePlan *plan, GError **error);
/* The cell of a class that holds this cell of the histogram. */
static inline gsize bb_cascade_cell(const BbHistogram *histogram, int class_number, guint32 cell) {
  const int shift = histogram->cascade->shift[class_number];
  const guint32 columns = histogram->view.columns;
  return shift ? (gsize)(cell / columns >> shift) * (((columns - 1) >> shift) + 1) +
                     (cell % columns >> shift)
               : cell;
}

/* Adds row `y` of one half of a class to `row`: its counts per pixel, times `scale`. The row is
 * unfolded, and has a cell for each 2^shift pixels. */
void bb_cascade_add_row(const BbHistogram *histogram, int class_number, int half, int y,
                        double scale, float *row);
