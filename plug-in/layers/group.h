/* Makes a record into a layer group, as one undo step. */
#pragma once

#include "layers/paint.h"
#include "layers/recipe.h"

/* `place` is where the picture lies on the canvas. It goes above the layer `below`, or with 0 to
 * the top. */
HostLayer group_create(HostImage image, GeglRectangle place, HostLayer below,
                       const BbRecord *record, const Counts *counts);
