/* What the plug-in notes on each layer it fills: its role, and how it left it. */
#pragma once

#include "host/host.h"
#include "state/pixels.h"

/* The translated name for a role's layer, such as “Red (0–2000)”. The caller frees it. */
char *mark_name_for(const BbValues *values, int role);

/* Notes the layer's present pixels. `named` says that its name is the plug-in's choice. */
void mark_layer(HostLayer layer, int role, gboolean named);
void mark_remove(HostLayer layer);

/* The topmost marked layer of each role in the group and the groups inside it, or 0. */
void mark_find_layers(HostLayer group, HostLayer layers[ROLES]);

gboolean mark_pixels_changed(HostLayer layer);
gboolean mark_name_changed(HostLayer layer);
