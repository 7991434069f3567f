/* A file that is being written, as output.h and each system's folder both see it. */
#pragma once

#include <glib.h>
#include <stdio.h>

typedef struct {
  FILE *stream;
  char *path;
  char *temporary;  /* NULL when `path` is a device or a pipe, which is written directly */
  gboolean unnamed; /* until it is whole, the file goes by itself when it is closed */
} BbOutput;
