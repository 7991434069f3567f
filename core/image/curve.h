/* Tone curves: from a channel's density to a display value between 0 and 1. */
#pragma once

#include "image/levels.h"

typedef struct BbCurves BbCurves;

/* Reads the whole field, to fit a curve to each channel. */
BbCurves *bb_curves_new(const BbField *field, const BbValues *values);
void bb_curves_free(BbCurves *curves);

/* What the curves were fitted to, for each channel. */
const BbLevels *bb_curves_levels(const BbCurves *curves);

/* Maps `count` densities of one channel, in place. */
void bb_curves_apply(const BbCurves *curves, int channel, float *pixels, gsize count);

/* For the same densities: how many times more light they stand for than the curve shows.
 * It is 1 up to white. */
void bb_curves_headroom(const BbCurves *curves, int channel, const float *pixels, gsize count,
                        float *headroom);

/* Where bb_tones_sum() holds, channel 0's curve is for the sum that the first of these makes. The
 * second turns each channel's density into its share of the toned sum, so the channels add up to
 * that. */
void bb_curves_sum(const BbCurves *curves, float *const *channels, gsize count, float *sum);
void bb_curves_share_out(const BbCurves *curves, const float *sum, const float *toned, gsize count,
                         float *const *channels);

/* Maps `count` densities of every channel in place, in whichever way the settings ask for. */
void bb_curves_apply_to_all(const BbCurves *curves, float *const *channels, gsize count);
