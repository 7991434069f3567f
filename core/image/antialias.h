/* Antialiasing by supersampling. A tone curve that is applied to a pixel's whole light leaves
 * stair-steps on bright edges. flam3 avoids them by toning a finer grid and then reducing it. Here
 * the finer grid is interpolated, so it needs no more memory or samples: each pixel's light is
 * shared out among finer pixels, mostly to those beside its brighter neighbours. They are toned,
 * and their mean is the pixel's value. */
#pragma once

#include "image/curve.h"
#include "image/raster.h"

/* The fine pixels along a pixel's side; 1 for no antialiasing. */
int bb_fine_pixels(const BbValues *values);

/* As bb_curves_apply(), for `pixels`, which holds the densities of `rows` rows of `density` from
 * `first` on. `density` has the rows above and below them too, where the picture does. */
void bb_curves_apply_antialiased(const BbCurves *curves, int channel, int fine_pixels,
                                 const BbRaster *density, int first, int rows, float *pixels);
