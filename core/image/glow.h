/* Bloom: the bright parts of the figure, blurred. It is made on a coarse grid, so it
 * looks the same at any size, and is small beside a poster. */
#pragma once

#include "image/curve.h"
#include "image/mixer.h"

typedef struct BbGlow BbGlow;

/* Reads the whole field. */
BbGlow *bb_glow_new(const BbField *field, const BbValues *values, const BbCurves *curves,
                    const BbMixer *mixer);
void bb_glow_free(BbGlow *glow);

/* The amounts of one row of the picture, without their alpha. */
void bb_glow_row(const BbGlow *glow, int y, BbLight *row);

/* The most memory that it takes for a picture of the settings' size. */
guint64 bb_glow_bytes(const BbValues *values);
