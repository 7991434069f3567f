/* What lies under and over the picture in its image, and how it is blended with that. */
#pragma once

#include "settings/values.h"

/* All pixels are 0xAARRGGBB, with straight alpha. */
typedef struct {
  int width, height;
  guint32 *under, *over;
  guint32 *mask; /* gray; or NULL */
} Scenery;

void scenery_clear(Scenery *scenery);

/* Sets a picture of the scenery's size into it, as GIMP would, and all over a check pattern. Its
 * pixels are premultiplied, as cairo has them. A `perceptual` mode works on display values. */
void scenery_compose(const Scenery *scenery, BbLayerMode mode, gboolean perceptual, double opacity,
                     guint32 *pixels);
