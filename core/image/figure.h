/* Whether a zoom holds a figure, however faint, or only haze. */
#pragma once

#include "image/field.h"

/* A figure with less contrast than this counts as none. */
#define BB_FAINTEST_FIGURE 2e-3

/* The root mean square of the shapes that both halves of the samples agree on, as a part of the
 * mean light, in the channel that has most. An even slope is no shape. The field has a cascade.
 * `clarity` rises from 0 to 1 as those shapes come to stand well above the noise. */
double bb_figure_contrast(const BbField *field, int threads, double *clarity);
