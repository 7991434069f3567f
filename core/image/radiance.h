/* A picture as unclipped linear light, for formats of high dynamic range. */
#pragma once

#include "image/picture.h"

/* One row of a strip that was developed with its headroom. `whole` is the picture as it is shown,
 * and above white goes on with the density. Layers of light add up to it. Layers of ink are the
 * light that they let through, and their product is the picture. */
void bb_strip_radiance(const BbStrip *strip, int y, BbLight *whole,
                       BbLight *const layers[BB_LAYERS]);
