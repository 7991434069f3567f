/* The file formats that the command line writes. Each streams its rows, and leaves the commit to
 * the caller. */
#pragma once

#include "base/output.h"
#include "settings/settings.h"
#include "tone/picture.h"
#include "watch.h"

gboolean write_npy(BbOutput *output, Writing *writing, const BbField *field, GError **error);

/* 16-bit sRGB, with the settings as text. */
gboolean write_png(BbOutput *output, Writing *writing, const BbField *field,
                   const BbSettings *settings, GError **error);

/* 16-bit sRGB or 32-bit float linear sRGB, with a colour profile and the settings as text. */
gboolean write_tiff(BbOutput *output, Writing *writing, const BbField *field,
                    const BbSettings *settings, int depth, GError **error);

/* The bits for each colour component of a TIFF file, or 0. */
int tiff_depth(const char *path);

/* 3, or 4 with alpha. */
static inline int samples_per_pixel(const BbValues *values) {
  return values->background == BB_BACKGROUND_TRANSPARENT ? 4 : 3;
}

/* One row of a strip's composite, in the machine's byte order. */
static inline void row_to_16_bits(const BbStrip *strip, int y, gsize samples, guint16 *row) {
  const float *rgba = strip->rgba + (gsize)y * strip->width * 4;
  for (gsize x = 0; x < (gsize)strip->width; x++)
    for (gsize i = 0; i < samples; i++)
      row[x * samples + i] = (guint16)lrintf(rgba[4 * x + i] * G_MAXUINT16);
}
