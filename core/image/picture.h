/* From a density to a picture, in strips, so that a poster never has to be whole in memory. */
#pragma once

#include "image/levels.h"
#include "image/mixer.h"
#include "image/smoother.h"

typedef struct {
  int first, rows, width;
  const BbPalette *palette;
  float *values[BB_MAX_CHANNELS]; /* each channel's display values */
  BbLight *background;
  float *rgba; /* the composite, as display values with straight alpha; NULL unless asked for */
  const BbValues *settings;
  const BbMixer *mixer;
  const BbLevels *levels;           /* of each channel */
  BbLight *glow;                    /* its amounts; NULL without one */
  float *headroom[BB_MAX_CHANNELS]; /* from bb_curves_headroom(); NULL unless asked for */
  gpointer prepared;                /* see BbDevelopment */
} BbStrip;

/* A channel's layer has its number. The background lies under them, the last channel
 * being the lowest, and the glow over them. */
enum { BB_BACKGROUND_LAYER = BB_MAX_CHANNELS, BB_GLOW_LAYER, BB_LAYERS };

/* Writes the layers that a picture has, from the bottom up, and gives their number. */
int bb_picture_layers(const BbValues *values, int order[BB_LAYERS]);

/* One row of each of those layers, as the amounts of mixer.h. */
void bb_strip_layers(const BbStrip *strip, int y, BbLight *const layers[BB_LAYERS]);

/* The amounts of one row of all layers together. */
void bb_strip_composite(const BbStrip *strip, int y, BbLight *composite);

/* The strip is valid during the call. FALSE ends the picture early. */
typedef gboolean (*BbStripFunc)(const BbStrip *strip, gpointer data, GError **error);

/* What a development gives, and what it can save. */
typedef struct {
  gboolean composite, headroom;
  /* Where to keep the field's smoother, so that the next look of the same field needs no new one;
   * or NULL. The caller frees the smoother before the field. */
  BbSmoother **kept;
  int first, end; /* only the strips that hold these rows; all if `end` is 0 */
  /* The receiver's work that any thread may do, for many strips at once; or NULL. It may leave
   * memory from g_malloc() in `prepared`. That comes again with a later strip, which is no higher,
   * and is freed at the end. */
  void (*prepare)(BbStrip *strip, gconstpointer data);
  gboolean tall; /* strips are as high as the tiles that GIMP sends, and none is sent twice */
} BbDevelopment;

/* Smooths, tones and colours on all threads, and calls `receive` on this one, from the top down.
 * The picture has the field's size. */
gboolean bb_picture_develop(const BbField *field, const BbValues *values, BbDevelopment how,
                            BbStripFunc receive, gpointer data, GError **error);

/* The most memory that developing a picture of the settings' size takes. */
guint64 bb_picture_bytes(const BbValues *values);
