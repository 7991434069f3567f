/* Colours as CSS writes them. */
#pragma once

#include <glib.h>

/* Reads `gold`, `#fc0`, `#ffcc00`, `ffcc00` or `rgb(255, 204, 0)` as 0xRRGGBB. */
gboolean bb_color_parse(const char *text, guint32 *rgb);

/* The same as 0xRRGGBBAA, and also `#ffcc0080` and `transparent`. */
gboolean bb_color_parse_alpha(const char *text, guint32 *rgba);
