/* The colours and gradients that the user has at hand in GIMP. Only for the main thread. */
#pragma once

#include "color/gradient-library.h"

extern const BbGradientHost host_gradients;

/* The foreground colour, the background colour, and the active palette's colours. The
 * caller unreferences the array of BbRgba. */
GArray *host_palette(void);
