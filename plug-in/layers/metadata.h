/* What the plug-in notes on each layer it fills: its role, and how it left it. A copy of the layer
 * carries the same note. docs/formats.md describes it. */
#pragma once

#include "layers/paint.h"

typedef struct {
  int role; /* −1 if the layer has no note */
  guint64 fingerprint;
  int orientation;
  int precision;     /* as in HostCanvas; 0 if it was not noted */
  gboolean original; /* it is the very layer that was noted */
  gboolean named;    /* it still has the name that the plug-in gave it */
  int gray;          /* whether the image was grayscale; −1 if that was not noted */
} Metadata;

Metadata metadata_read(HostLayer layer);

/* Notes the layer's present pixels. `named` says that its name is the plug-in's choice. */
void metadata_attach(HostLayer layer, int role, int orientation, gboolean named);

/* The same, without reading them. */
void metadata_attach_known(HostLayer layer, int role, int orientation, gboolean named,
                           guint64 fingerprint);

void metadata_remove(HostLayer layer);

/* Whether the layer's pixels are, bit for bit, those that were noted. */
gboolean metadata_matches(HostLayer layer);

/* The layer of each role in the group and the groups inside it. The user's copies of them are
 * appended to `copies`, unless that is NULL. */
Layers metadata_find_layers(HostLayer group, GArray *copies);
