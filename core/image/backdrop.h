/* The escape-time picture of the formula, for `background=mandelbrot`. */
#pragma once

#include "image/color.h"

/* Fills `count` rows from row `first` of a picture of the settings' size. Each pixel's c is the
 * point of the plane at its centre. */
void bb_backdrop_rows(const BbValues *values, int first, int count, BbLight *rows);
