/* Tells a layer that holds the user's own work from one that was only flipped, turned or converted
 * to another precision. */
#pragma once

#include "layers/paint.h"

/* Sets each layer's present orientation, and whether it was edited. */
void inspect_layers(HostLayer group, Layers *layers, gboolean edited[ROLES]);
