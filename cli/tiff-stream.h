/* libtiff on an open file, with none of its own messages. */
#pragma once

#include <glib.h>
#include <stdio.h>
#include <tiffio.h>

/* Closing the TIFF leaves the stream open. */
TIFF *tiff_open_stream(FILE *stream, const char *mode);
