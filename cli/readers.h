/* Reads a source from a PNG, JPEG or TIFF file. */
#pragma once

#include "source/source.h"

#include <stdio.h>

/* A picture as its file has it, in that file's own colours. */
typedef struct {
  const char *name;
  int width, height;
  BbPixel *pixels;
  GBytes *profile; /* ICC; may be NULL */
  int orientation; /* as in Exif and TIFF; 0 stands for 1 */
  char *problem;   /* in the library's words, if it failed */
} Decoded;

/* A reader calls this as soon as it knows the size. */
gboolean decoded_allocate(Decoded *decoded, gint64 width, gint64 height, GError **error);

/* Each gives FALSE with an error, or with the `problem`, or with neither if it cannot say why. */
gboolean read_png(FILE *file, Decoded *decoded, GError **error);
gboolean read_jpeg(FILE *file, Decoded *decoded, GError **error);
gboolean read_tiff(FILE *file, Decoded *decoded, GError **error);

/* A BbSourceReader. */
const BbSource *read_source(const char *name, const char *folder, GError **error);
