/* What a tone curve needs to know about a channel as a whole. */
#pragma once

#include "image/field.h"

#include <string.h>

enum { BB_RANK_SHIFT = 13, BB_RANK_BINS = 1 << (31 - BB_RANK_SHIFT) };

typedef struct {
  double white; /* for `auto` a bright level, for the others the greatest; 0 in an empty channel */
  double haze;  /* for `auto`: the level of the sky */
  double typical; /* for `auto`: the figure's usual level, from 0 at the haze to 1 at white */
  float *ranks;   /* for `equalize`: by bin, the part of the lit pixels that is no brighter */
  double veil;    /* for `auto`: even light that is taken away before the above apply */
  double dimming; /* for `auto`: by how many stops a film's frame is darker than its keys */
} BbLevels;

/* Where bb_tones_sum() holds, every channel gets the levels of the sum. The caller frees each
 * channel's `ranks`. */
void bb_measure_levels(const BbField *field, const BbValues *values, BbLevels *levels);

/* What a film's keys hold: the figure's usual level under `auto`, and else the white. */
static inline double bb_level_to_hold(const BbLevels *levels, const BbValues *values) {
  return levels->white * (values->tone == BB_TONE_AUTO ? levels->typical : 1);
}

/* The leading bits of a float, which must not be negative, are a logarithmic scale. */
static inline guint32 bb_rank_bin(float density) {
  guint32 bits = 0;
  memcpy(&bits, &density, sizeof bits);
  return bits >> BB_RANK_SHIFT & (BB_RANK_BINS - 1);
}
