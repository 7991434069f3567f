/* The image's layers under and over the picture, flattened, so that the preview can blend the
 * picture with them as GIMP would. */
#pragma once

#include "settings/values.h"

/* All pixels are 0xAARRGGBB, with straight alpha. */
typedef struct {
  int width, height;
  guint32 *under, *over;
  guint32 *mask; /* gray; or NULL */
} LayerStack;

void layer_stack_clear(LayerStack *layers);

/* Sets a picture of the layer stack's size into it, as GIMP would, and all over a check pattern.
 * Its pixels are premultiplied, as cairo has them. A `perceptual` mode works on display values. */
void layer_stack_compose(const LayerStack *layers, BbLayerMode mode, gboolean perceptual,
                         double opacity, guint32 *pixels);
