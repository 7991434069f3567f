/* A layer that was flipped, or turned by right angles, since it was made. */
#pragma once

#include <gegl.h>

/* From the picture to the layer, the flips come first. Orientations are stored in XCF files. */
enum { FLIP_X = 1, FLIP_Y = 2, TRANSPOSE = 4, ORIENTATIONS = 8 };

/* A layer's pixels, addressed as the picture's. */
typedef struct {
  GeglBuffer *buffer;
  int orientation;
} Oriented;

int oriented_width(Oriented layer);
int oriented_height(Oriented layer);

/* Whole rows of the picture, with no gap between them. */
void oriented_get(Oriented layer, int first, int rows, const Babl *format, gpointer pixels);
void oriented_set(Oriented layer, int first, int rows, const Babl *format, gconstpointer pixels);
