/* A smooth curve through given points that never overshoots: between two of them it stays
 * between their heights, and so within any limits that they keep. */
#pragma once

#include "settings/keys.h"

typedef struct {
  int count; /* two give a straight line */
  double heights[BB_MAX_KEYS];
  double widths[BB_MAX_KEYS]; /* from each point to the next */
  gboolean closed;            /* it has the same slope at both ends */
} BbSpline;

/* How much of the rise from point `number` to the next is done at `part` of the way: 0 to 1. */
double bb_spline_progress(const BbSpline *spline, int number, double part);
