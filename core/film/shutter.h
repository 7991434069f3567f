/* Motion blur. A frame's samples are cut into slices, and each slice is drawn as the film
 * stands at its own moment of the time that the shutter is open. A sample has the same moment in
 * each frame. The view and the formula move meanwhile; all else is the frame's. */
#pragma once

#include "render/rounds.h"
#include "settings/settings.h"

enum { BB_SHUTTER_STEPS = 64 };

typedef struct {
  const BbSettings *film;
  BbValues values;
  double open, close;                 /* positions in the film */
  double below[BB_SHUTTER_STEPS + 1]; /* the part of the samples before each step of that time */
  double gain;                        /* what the density is to be multiplied by */
  double settled2;                    /* for the method: the most careful of any moment */
  int bits;                           /* a slice has 2^bits samples */
} BbShutter;

/* The bits of a slice, for frames near this position that have about so many samples. */
int bb_shutter_bits(const BbSettings *film, double position, double samples);

/* For the frame at `position`, which has `values`. It gives those a mirror and a precision that
 * hold all the while. FALSE if there is nothing to blur. `film` must outlive the shutter. */
gboolean bb_shutter_init(BbShutter *shutter, const BbSettings *film, double position, int bits,
                         BbValues *values);

/* The shutter must outlive it. */
BbDrawing bb_shutter_drawing(const BbShutter *shutter);
