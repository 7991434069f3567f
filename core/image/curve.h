/* Tone curves: from a channel's density to a display value between 0 and 1. */
#pragma once

#include "image/field.h"

typedef struct BbCurves BbCurves;

/* Reads the whole field, to fit a curve to each channel. */
BbCurves *bb_curves_new(const BbField *field, const BbValues *values);
void bb_curves_free(BbCurves *curves);

/* Maps `count` densities of one channel, in place. */
void bb_curves_apply(const BbCurves *curves, int channel, float *pixels, gsize count);

/* For the same densities: how many times more light they stand for than the curve shows.
 * It is 1 up to white. */
void bb_curves_headroom(const BbCurves *curves, int channel, const float *pixels, gsize count,
                        float *headroom);
