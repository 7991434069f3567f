/* Sizes on paper, and the resolution that turns them into pixels. */
#pragma once

#include "settings/values.h"

/* The resolution of a size on paper, where none is given. */
enum { BB_PRINT_DPI = 300 };

/* Reads a size such as `A4`, `A3 landscape`, `210x297mm` or `8x10in` as inches. */
gboolean bb_paper_parse(const char *text, double inches[2]);

/* The pixels that a length takes at `dpi`, or at BB_PRINT_DPI if that is 0. */
double bb_paper_pixels(double inches, double dpi);

/* Whether the size in pixels is the one that the paper and the resolution give. */
gboolean bb_size_is_on_paper(const BbValues *values);
