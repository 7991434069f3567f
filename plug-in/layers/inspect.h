/* Tells a layer that holds the user's own work from one that was only flipped, turned or converted
 * to another precision or mode. */
#pragma once

#include "layers/paint.h"

/* Sets each layer's present orientation, and whether it was edited. */
void inspect_layers(HostLayer group, Layers *layers, gboolean edited[ROLES]);

/* Whether the layer has work of the user's beside its pixels. That outlasts new pixels, but would
 * go with the layer. */
static inline gboolean has_mask_or_filters(HostLayer layer) {
  return host_layer_has_mask(layer) || host_layer_has_filters(layer);
}
