/* A density developed for the screen. */
#pragma once

#include "image/picture.h"
#include "preview/forecast.h"

enum { HISTOGRAM_BINS = 64 };

/* How a picture is shown, beyond its settings. Zeros show all of it as it is. */
typedef struct {
  int solo;               /* the number, from 1, of the only channel to show */
  float faded[BB_LAYERS]; /* 1 less each layer's opacity */
  int crop[4]; /* x, y, width and height of the only pixels to show, at the size of the values */
} Viewing;

typedef struct {
  BbValues values; /* what it shows; their size is the image's */
  guint32 *pixels; /* 0xAARRGGBB, premultiplied, as cairo has it */
  guint32 histograms[BB_MAX_CHANNELS][HISTOGRAM_BINS]; /* of display values */
  BbLevels levels[BB_MAX_CHANNELS];                    /* without their ranks */
  Viewing viewing;
  BbField *sketch; /* a small copy of the density, or NULL */
  Trial trial;
  gboolean final; /* nothing better will follow */
  gboolean haze;  /* it has nothing in it but even light */
} PreviewImage;

/* `kept` is as in BbDevelopment. The caller frees the image. */
PreviewImage *preview_image_develop(const BbField *field, const BbValues *values, Viewing viewing,
                                    BbSmoother **kept);

/* The values whose whole picture is this part of the picture of `values`. */
BbValues cropped_values(const BbValues *values, const int crop[4]);

/* Whether it is the picture of these values, at whatever size. */
gboolean preview_image_shows(const PreviewImage *image, const BbValues *values);

void preview_image_free(PreviewImage *image);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PreviewImage, preview_image_free)
