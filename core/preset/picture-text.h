/* Finds the settings text in a PNG, JPEG, TIFF or OpenEXR file. It reads no pixels, so the plug-in
 * needs no image library for it. */
#pragma once

#include <glib.h>
#include <stdio.h>

/* Whether a file that starts with these bytes has one of those formats. */
gboolean bb_is_picture(const char *bytes, gsize size);

/* The text, or NULL if there is none of at most `limit` bytes. The caller frees it. `damaged` says
 * that a PNG has no text because it is cut short or fails a checksum. */
char *bb_picture_text(FILE *file, gsize limit, gboolean *damaged);

/* Where the settings start in a picture's comment, which they end; or NULL. */
const char *bb_settings_in_comment(const char *comment);

#define BB_PNG_KEYWORD "buddhabrot"
