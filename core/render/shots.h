/* Internal. A shot is a run of frames so alike that one map serves them all. Any map
 * gives the right density, so a cut is only about how soon. */
#pragma once

#include "settings/settings.h"

/* The frames from `first` up to, but not including, `end`. */
typedef struct {
  int first, end;
} BbShot;

/* The one with frame `number`. The search begins at `from`: 0, or where an earlier shot ends. */
BbShot bb_shot_around(const BbSettings *film, int from, int number);
