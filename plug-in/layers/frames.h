/* A film's frames as layers, for GIMP's Playback and for GIF export. */
#pragma once

#include "host/host.h"
#include "store/record.h"

/* Puts a frame on top of an image of the film's own. `number` counts from 0. */
HostLayer frames_add(HostImage image, const BbRecord *record, int number);

/* Applies the selection and GIMP's filter to the frames, in one undo step. With `insert` it first
 * puts them on top of the image, the first lowest. */
void frames_finish(HostImage image, const GArray *frames, gboolean insert, const BbValues *values);
