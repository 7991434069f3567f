/* What the plug-in notes on each layer it fills: its role, and how it left it. */
#pragma once

#include "host/host.h"
#include "layers/pixels.h"

/* The translated name for a role's layer, such as “Red (0–2000)”. The caller frees it. */
char *layer_name(const BbValues *values, int role);

/* Notes the layer's present pixels. `named` says that its name is the plug-in's choice. */
void metadata_attach(HostLayer layer, int role, gboolean named);
void metadata_remove(HostLayer layer);

/* The topmost marked layer of each role in the group and the groups inside it, or 0. */
void metadata_find_layers(HostLayer group, HostLayer layers[ROLES]);

gboolean metadata_pixels_changed(HostLayer layer);
gboolean metadata_name_changed(HostLayer layer);
