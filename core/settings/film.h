/* The settings of one frame of a film. */
#pragma once

#include "settings/settings.h"

/* Frame `number`, counted from 0. The first frame has the `from` values and the last the `to`
 * values. Nothing moves in the result, but it keeps `frames`, which steadies the tone. */
void bb_film_frame(const BbSettings *film, int number, BbSettings *frame);

/* Whether frame `number` belongs to this shard of the film. */
gboolean bb_film_includes(const BbValues *values, int number);

/* Internal. The walk over this shard's frames; a still is a film of one. Start with `*number` at
 * −1. Moves it on to the next frame and gives that, or FALSE after the last. */
gboolean bb_film_next(const BbSettings *film, int *number, BbSettings *frame);
