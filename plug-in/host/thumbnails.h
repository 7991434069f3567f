/* Small sRGB pictures of what an image holds, of at most 1024 pixels on a side. Each may be NULL,
 * and the caller unreferences it. */
#pragma once

#include "host/host.h"

#include <gdk-pixbuf/gdk-pixbuf.h>

typedef enum { HOST_UNDER, HOST_UP_TO, HOST_OVER } HostSide;

/* A part of the canvas, with only the layers on one side of `layer`. 0 stands for the top one. */
GdkPixbuf *host_thumbnail_beside(HostImage image, HostLayer layer, HostSide side,
                                 GeglRectangle part);

/* A part of the selection, if there is one. */
GdkPixbuf *host_thumbnail_of_selection(HostImage image, GeglRectangle part);

/* A layer's mask, if it has one that applies. */
GdkPixbuf *host_thumbnail_of_mask(HostLayer layer);
