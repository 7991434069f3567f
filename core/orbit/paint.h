/* A source at its place in the plane of c.
 *
 * Counts are whole numbers, so a weight is a chance: each sample has a random threshold, and lights
 * the colours whose weights at its c are above that. */
#pragma once

#include "orbit/view.h"
#include "source/weights.h"

enum { BB_COLOR_SETS = 8 }; /* of red, green and blue, with one bit for each */

typedef struct {
  gboolean used;
  const BbWeights *weights; /* NULL if the pixels are missing */
  BbProjection x, y;        /* from c to the source's pixel coordinates */
  double pixel;             /* a pixel's side */
} BbPaint;

BbPaint bb_paint_of(const BbValues *values);

/* The least and greatest real and imaginary parts of c in a box of pixels, which is given by its
 * left, right, top and bottom. */
void bb_paint_bounds(const BbPaint *paint, const int box[4], double bounds[4]);

/* The part of the region that has paint. FALSE if there is none. */
gboolean bb_paint_in_region(const BbPaint *paint, const double region[4], double part[4]);

/* Refuses a source that is missing, is empty, or lies outside the region. */
gboolean bb_paint_check(const BbValues *values, GError **error);

/* Where the formula has no c, a source can only act through the start, so that becomes c. */
void bb_start_from_source(BbValues *values);

/* The source fills the view. */
void bb_source_take_view(BbValues *values);

/* The source has the picture's scale, and the picture's top left corner is its pixel (left, top).
 */
void bb_source_lie_under(BbValues *values, int left, int top);

/* Keeps the source at the place in the picture that it had with the view of `before`. */
void bb_source_follow_view(BbValues *values, const BbValues *before);

/* Widens the region until it holds all the paint. */
void bb_cover_paint(BbValues *values);
