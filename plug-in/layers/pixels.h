/* The pixels of each layer, such that GIMP's composite of them equals the core's. */
#pragma once

#include "tone/picture.h"

enum { BACKGROUND_ROLE = BB_MAX_CHANNELS, ROLES }; /* a channel's role is its number */

/* How the image stores a layer. */
typedef struct {
  gboolean gray, eight_bit, linear;
} Storage;

/* Fills each role's buffer, where there is one, with four floats for each of the strip's pixels:
 * linear RGB and straight alpha. */
void pixels_for_layers(const BbStrip *strip, Storage storage, float *const out[ROLES]);
