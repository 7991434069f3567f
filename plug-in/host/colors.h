/* From sRGB to the numbers that an image blends. GIMP 2.10 takes a plug-in's numbers as being in
 * the image's profile, and blends them as if that had sRGB's curve. GIMP 3 blends linear light in
 * the profile's primaries. */
#pragma once

#include "host/host.h"

typedef struct HostColors HostColors;

/* For this layer, and any other of its image. */
HostColors *host_colors_new(HostLayer layer);
void host_colors_free(HostColors *colors);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HostColors, host_colors_free)

/* FALSE if linear sRGB is blended as it is. */
gboolean host_colors_differ(const HostColors *colors);

/* Converts pixels of four floats in place, from linear sRGB. It leaves the fourth alone. */
void host_colors_convert(const HostColors *colors, float *pixels, gsize count);

/* The format of converted pixels, with straight alpha. */
const Babl *host_colors_format(const HostColors *colors);

/* The converted value that each code of an 8-bit layer stands for. */
void host_colors_levels(const HostColors *colors, float levels[256]);
