/* A film's frames as layers, for GIMP's Playback and for GIF export. */
#pragma once

#include "host/host.h"
#include "settings/values.h"

/* Puts a frame on top of an image of the film's own. `number` counts from 0. */
HostLayer frames_add(HostImage image, GBytes *frame, const BbValues *values, int number);

/* Applies the selection and GIMP's filter to the frames, in one undo step. With a `place`, it first
 * puts them there on top of the image, the first lowest. */
void frames_finish(HostImage image, const GArray *frames, const GeglRectangle *place,
                   const BbValues *values);
