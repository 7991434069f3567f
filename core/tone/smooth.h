/* Filters that know the noise, on some rows of one channel. */
#pragma once

#include <glib.h>

/* Both functions together look this many rows up and down. */
enum { BB_SMOOTH_REACH = 9 };

typedef struct {
  int width, height;
  float *pixels;
  float *spare; /* as large; the two may be swapped */
} BbPlane;

/* Neighbours trade light where their difference could be noise, so the total is kept exactly.
 * `grain` is from bb_measure_grain(). */
void bb_smooth(BbPlane *plane, double grain, double strength);

/* Internal. Only the first, shortest step of that, which looks one pixel far. */
void bb_smooth_neighbours(BbPlane *plane, double grain, double strength);

/* Dims lone pixels that are far brighter than noise can explain: the marks of rare, heavily
 * weighted orbits. */
void bb_remove_fireflies(BbPlane *plane, double grain);

/* The same, but a pixel that stands out by more than `brightest` is the work of many samples, and
 * stays. */
void bb_remove_fireflies_below(BbPlane *plane, double grain, double brightest);
