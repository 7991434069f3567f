/* Sources that the program draws itself, for its presets. */
#pragma once

#include "source/pixels.h"

/* Those of “built-in-ring” or “built-in-spirals”, and NULL for any other name. */
const BbPixels *bb_built_in_pixels(const char *name);
