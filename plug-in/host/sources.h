/* What an image holds, as the pixels of a source: as large as the canvas, and in sRGB. The image is
 * not changed. `name` is for messages. */
#pragma once

#include "host/host.h"

/* A layer or a group alone, with its mask, opacity and filters, even if it is hidden. Layers within
 * it for which `leaves_out` gives TRUE are left out. */
const BbPixels *host_pixels_of_layer(HostLayer layer, gboolean (*leaves_out)(HostLayer layer),
                                     const char *name, GError **error);

/* White, as opaque as it is selected. */
const BbPixels *host_pixels_of_selection(HostImage image, const char *name, GError **error);

/* 0 if there is none. */
HostLayer host_layer_by_tattoo(HostImage image, guint tattoo);
HostLayer host_layer_by_name(HostImage image, const char *name);
