/* Sends a picture's pixels to GIMP's layers. */
#pragma once

#include "layers/orientation.h"
#include "layers/pixels.h"

/* The layer of each role, or 0, and how the picture lies in it. */
typedef struct {
  HostLayer layer[ROLES];
  int orientation[ROLES];
  guint64 fingerprint[ROLES]; /* of what paint_layers() sent */
} Layers;

/* The mode of all layers but the background. */
static inline BbLayerMode paint_mode(const BbValues *values) {
  return values->blend == BB_BLEND_INK ? BB_MODE_MULTIPLY : BB_MODE_SCREEN;
}

/* A layer for this role that is not in the image yet. */
HostLayer paint_new_layer(HostImage image, const BbValues *values, int role, int orientation);

/* Fills the layers. With `undoable`, they must be in the image; without, they must be new. */
void paint_layers(Layers *layers, gboolean undoable, const BbField *field, const BbValues *values);

/* Runs the settings' GIMP filter on the channels' layers, which must be in the image. */
void paint_filter(const Layers *layers, const BbValues *values);
