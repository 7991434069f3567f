/* A density developed for the screen. */
#pragma once

#include "model/forecast.h"
#include "tone/picture.h"

typedef struct {
  BbValues values; /* what it shows; their size is the image's */
  guint32 *pixels; /* 0xffRRGGBB, as cairo has it */
  Trial trial;
  gboolean final; /* nothing better will follow */
  gboolean haze;  /* it has nothing in it but even light */
} PreviewImage;

/* Shows only the channel `solo`, if that is not negative. The caller frees the image. */
PreviewImage *preview_image_develop(const BbField *field, const BbValues *values, int solo);
void preview_image_free(PreviewImage *image);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PreviewImage, preview_image_free)
