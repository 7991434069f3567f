/* The file formats that the command line writes. Each streams its rows, and leaves the commit to
 * the caller. */
#pragma once

#include "base/output.h"
#include "image/picture.h"
#include "settings/settings.h"
#include "watch.h"

gboolean write_npy(BbOutput *output, Writing *writing, const BbField *field, GError **error);

/* Whether the file is as long as the density of these settings. */
gboolean npy_is_whole(const char *path, const BbValues *values);

/* Each stores the settings as text. `depth` is the bits for each colour component. */
typedef gboolean PictureWriter(BbOutput *output, Writing *writing, const BbField *field,
                               const BbSettings *settings, int depth, GError **error);

PictureWriter write_png;  /* 8-bit or 16-bit sRGB */
PictureWriter write_jpeg; /* 8-bit sRGB */
PictureWriter write_tiff; /* 8-bit or 16-bit sRGB, or 32-bit float linear sRGB */
PictureWriter write_exr;  /* unclipped linear sRGB, with a layer for each of the picture's */

/* Each reads a file to its end, and gives its depth; or 0 if it is cut short or damaged. */
int png_depth(const char *path);
int jpeg_depth(const char *path);
int tiff_depth(const char *path);
int exr_depth(const char *path);

/* An ICC profile. The caller frees it. */
guint8 *srgb_profile(gboolean linear, guint32 *size);

/* 3, or 4 with alpha. */
static inline int samples_per_pixel(const BbValues *values) {
  return values->background == BB_BACKGROUND_TRANSPARENT ? 4 : 3;
}

/* One row of a strip's composite, in the machine's byte order. */
void row_to_8_bits(const BbStrip *strip, int y, gsize samples, guint8 *row);
void row_to_16_bits(const BbStrip *strip, int y, gsize samples, guint16 *row);

/* The same as linear light. */
void row_to_linear(const BbStrip *strip, int y, gsize samples, float *row);
