/* Internal. Colours as CSS writes them. */
#pragma once

#include <glib.h>

/* Reads `gold`, `#fc0`, `#ffcc00`, `ffcc00` or `rgb(255, 204, 0)` as 0xRRGGBB. */
gboolean bb_color_parse(const char *text, guint32 *rgb);
