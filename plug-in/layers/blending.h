/* How a group is blended with the layers under it. */
#pragma once

#include "host/host.h"

/* What the settings ask for. */
static inline HostBlending blending_for(const BbValues *values) {
  BbLayerMode mode = values->layer_mode;
  if (mode == BB_MODE_AUTO)
    mode = values->background != BB_BACKGROUND_TRANSPARENT ? BB_MODE_NORMAL
           : values->blend == BB_BLEND_INK                 ? BB_MODE_MULTIPLY
                                                           : BB_MODE_SCREEN;
  return (HostBlending){mode, mode == BB_MODE_OVERLAY || mode == BB_MODE_DIFFERENCE, 1};
}

static inline void blending_apply(HostLayer group, const BbValues *values) {
  host_layer_set_mode(group, blending_for(values).mode, blending_for(values).perceptual);
}

/* Whether a group that had the values `old`, and is blended as `present`, gets the mode of `new`.
 * One that the user chose in GIMP gives way only to a change of the setting itself. */
static inline gboolean blending_follows(HostBlending present, const BbValues *old,
                                        const BbValues *new) {
  return blending_for(new).mode != present.mode &&
         (old->layer_mode != new->layer_mode || present.mode == blending_for(old).mode);
}
