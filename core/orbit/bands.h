/* Which points of an orbit each channel draws. Escape times are cut at every channel's minimum
 * and maximum, so all orbits of one band are drawn alike, and once for all their channels. */
#pragma once

#include "settings/values.h"

enum { BB_MAX_BANDS = 2 * BB_MAX_CHANNELS + 1 };

/* The points after step `lead`, up to step `end`, for a set of channels (one bit each). */
typedef struct {
  int lead, end;
  guint8 channels;
} BbStretch;

typedef struct {
  int first;       /* its least escape time */
  guint8 escaping; /* channels that draw the orbit until it escapes */
  int stretches;   /* for the channels in which it counts as trapped */
  BbStretch stretch[BB_MAX_CHANNELS];
} BbBand;

typedef struct {
  int count, skip;
  BbBand band[BB_MAX_BANDS]; /* the last holds the orbits that never escape */
  int picked; /* the number of channels if each hit picks one of its orbit's; else 0 */
  int apart;  /* the same if a hit may count for any of them, by its pick or by the source */
} BbBands;

void bb_bands_init(BbBands *bands, const BbValues *values);

/* Lists the sets of channels that some hit counts for, and gives how many they are.
 */
enum { BB_MAX_SETS = 1 << BB_MAX_CHANNELS };
int bb_bands_channel_sets(const BbBands *bands, guint8 sets[BB_MAX_SETS]);

/* `escape` is 0 for an orbit that does not escape. */
static inline const BbBand *bb_band_of(const BbBands *bands, int escape) {
  const BbBand *band = &bands->band[bands->count - 1];
  while (escape && band->first > escape)
    band--;
  return band;
}
