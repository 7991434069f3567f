/* Makes a record into a layer group, as one undo step. */
#pragma once

#include "layers/paint.h"
#include "layers/recipe.h"

/* `place` is where the picture lies on the canvas. */
HostLayer group_create(HostImage image, GeglRectangle place, const BbRecord *record,
                       const Counts *counts);

/* Without a background of its own, a group only adds light or ink to what lies under it. */
static inline HostMode group_mode(const BbValues *values) {
  return values->background == BB_BACKGROUND_TRANSPARENT ? paint_mode(values) : HOST_MODE_NORMAL;
}
