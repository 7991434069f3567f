/* The picture formats, and what each can hold. */
#pragma once

#include "writers.h"

typedef struct {
  const char *ending; /* a regular expression for the file's name */
  int depth;          /* unless another is asked for */
  int least_depth, most_depth;
  gboolean has_alpha;
  int longest_side;
  PictureWriter *write;              /* NULL if its library was left out of this build */
  int (*depth_of)(const char *path); /* of a file that is whole; else 0 */
} Format;

/* The format that the name asks for, if it can hold the picture. `depth` is 0 if not given. */
const Format *format_for(const char *path, int depth, const BbValues *values, GError **error);
