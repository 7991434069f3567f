/* Small sRGB pictures of what an image holds, of at most 1024 pixels on a side. Each may be NULL,
 * and the caller unreferences it. */
#pragma once

#include "host/host.h"

#include <gdk-pixbuf/gdk-pixbuf.h>

typedef enum { HOST_UNDER, HOST_UP_TO, HOST_OVER } HostSide;

/* A part of the canvas, with only the layers on one side of `layer`. 0 stands for the top one. */
GdkPixbuf *host_thumbnail_beside(HostImage image, HostLayer layer, HostSide side,
                                 GeglRectangle part);

/* Whether a layer over this one blends with it in another mode than Normal. */
gboolean host_blends_over(HostImage image, HostLayer layer);

/* What the layers over this one make of each of these flat colours, which are 0xRRGGBB. */
void host_thumbnails_over_colors(HostImage image, HostLayer layer, GeglRectangle part,
                                 const guint32 *colors, int count, GdkPixbuf **thumbnails);

/* A part of the selection, if there is one. */
GdkPixbuf *host_thumbnail_of_selection(HostImage image, GeglRectangle part);

/* A layer's mask, if it has one that applies. */
GdkPixbuf *host_thumbnail_of_mask(HostLayer layer);
