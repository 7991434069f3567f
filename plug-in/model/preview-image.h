/* A density developed for the screen. */
#pragma once

#include "model/forecast.h"
#include "tone/picture.h"

enum { HISTOGRAM_BINS = 64 };

typedef struct {
  BbValues values; /* what it shows; their size is the image's */
  guint32 *pixels; /* 0xffRRGGBB, as cairo has it */
  guint32 histograms[BB_MAX_CHANNELS][HISTOGRAM_BINS]; /* of display values */
  int solo;
  BbField *sketch; /* a small copy of the density, or NULL */
  Trial trial;
  gboolean final; /* nothing better will follow */
  gboolean haze;  /* it has nothing in it but even light */
} PreviewImage;

/* Shows only the channel `solo`, if that is not negative. `kept` is as in BbDevelopment. The caller
 * frees the image. */
PreviewImage *preview_image_develop(const BbField *field, const BbValues *values, int solo,
                                    BbSmoother **kept);

/* Whether it is the picture of these values, at whatever size. */
gboolean preview_image_shows(const PreviewImage *image, const BbValues *values);

void preview_image_free(PreviewImage *image);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PreviewImage, preview_image_free)
