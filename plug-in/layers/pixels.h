/* The pixels of each layer, such that GIMP's composite of them equals the core's. */
#pragma once

#include "host/colors.h"
#include "image/picture.h"

/* A channel's role is its number. Roles are stored in XCF files, so they never change. */
enum { BACKGROUND_ROLE = 8, GLOW_ROLE = 9, ROLES };
G_STATIC_ASSERT((int)BB_BACKGROUND_LAYER == BACKGROUND_ROLE && (int)BB_GLOW_LAYER == GLOW_ROLE);

static inline gboolean has_role(const BbValues *values, int role) {
  return role == BACKGROUND_ROLE ? values->background != BB_BACKGROUND_TRANSPARENT
         : role == GLOW_ROLE     ? values->glow > 0
                                 : role < bb_channels(values);
}

/* How the image stores a layer. */
typedef struct {
  const HostColors *colors;
  gboolean eight_bit;
  float levels[256]; /* from host_colors_levels() */
} Storage;

/* Takes row `y` of the strip for one role, in host_colors_format(). */
typedef void (*RowFunc)(int role, int y, const BbLight *pixels, gpointer data);

/* Gives every row of each of the picture's layers. */
void pixels_for_layers(const BbStrip *strip, const Storage *storage, RowFunc take, gpointer data);
