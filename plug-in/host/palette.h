/* The colours and gradients that the user has at hand in GIMP. Only for the main thread. */
#pragma once

#include "settings/gradient-library.h"

extern const BbGradientHost host_gradients;

/* As 0xRRGGBB: the foreground colour, the background colour, and the active palette's colours. The
 * caller unreferences the array of guint32. */
GArray *host_palette(void);
