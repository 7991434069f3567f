/* The built-in colourings. Number 0 is the plain one that the defaults give. */
#pragma once

#include "settings/values.h"

enum { BB_SCHEMES = 15 };

extern const BbChoice bb_scheme_choices[BB_SCHEMES + 1];

/* Sets the background and the blend. */
void bb_scheme_set_ground(BbValues *values, int scheme);

/* Sets each channel's colour and gradient, by its place in the order of the iteration limits. */
void bb_scheme_color_channels(BbValues *values, int scheme);
