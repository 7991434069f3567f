/* Sends a picture's pixels to GIMP's layers, and reads them back. */
#pragma once

#include "host/host.h"
#include "layers/pixels.h"

/* Fills the layer of each role that has one. With `undoable`, they must be in the image. */
void paint_layers(HostImage image, const HostLayer layers[ROLES], gboolean undoable,
                  const BbField *field, const BbValues *values);

/* Fills one layer with the composite. */
void paint_composite(HostLayer layer, const BbField *field, const BbValues *values);

/* A fingerprint of the layer's pixels as they are stored. */
guint64 paint_fingerprint(HostLayer layer);
