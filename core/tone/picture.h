/* From a density to a picture, in strips, so that a poster never has to be whole in memory. */
#pragma once

#include "tone/color.h"
#include "tone/field.h"

typedef struct {
  int first, rows, width;
  const BbPalette *palette;
  float *values[BB_MAX_CHANNELS]; /* each channel's display values */
  BbLight *background;
  float *rgba; /* the composite, as display values with straight alpha; NULL unless asked for */
} BbStrip;

/* Internal. Screens one row of a layer over `composite`, and gives it alone in `own` unless that is
 * NULL. Layers count from the first channel, on top, down to the background. */
void bb_strip_add_layer(const BbStrip *strip, int y, int layer, BbLight *own, BbLight *composite);

/* Internal. One row of all layers together. */
void bb_strip_composite(const BbStrip *strip, int y, BbLight *composite);

/* The strip is valid during the call. FALSE ends the picture early. */
typedef gboolean (*BbStripFunc)(const BbStrip *strip, gpointer data, GError **error);

/* Smooths, tones and colours on all threads, and calls `receive` on this one, from the top down.
 * The picture has the field's size. */
gboolean bb_picture_develop(const BbField *field, const BbValues *values, gboolean composite,
                            BbStripFunc receive, gpointer data, GError **error);

/* Internal. The most memory that developing a picture of the settings' size takes. */
guint64 bb_picture_bytes(const BbValues *values);
