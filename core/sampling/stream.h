/* The endless, numbered stream of samples. Sample n follows from the seed, the map and n alone, and
 * any set of samples is an unbiased draw. So threads, shards and resumed runs may cut the stream
 * wherever they like.
 *
 * It is randomised quasi-Monte Carlo. The bits of n, reversed as in van der Corput's sequence,
 * choose a box. Within the box, the samples follow Martin Roberts's R sequence (2018), which the
 * seed shifts as a whole (Cranley and Patterson, 1976). */
#pragma once

#include "sampling/map.h"

typedef struct {
  BbDomain domain;
  const BbMap *map;
  gboolean independent; /* the textbook's random points, instead of evenly spread ones */
  guint64 key;
  gboolean in_halves; /* every other sample's weight is given as its negative */
  gboolean painted;   /* samples get thresholds */
} BbStream;

/* The 2^bits samples from number `first`, which is a multiple of 2^bits. */
typedef struct {
  guint64 first;
  int bits;
} BbRound;

/* `map` must outlive the stream. */
void bb_stream_init(BbStream *stream, const BbValues *values, BbMirror mirror, const BbMap *map);

/* Gives `count` (at most BB_BATCH) of the round's samples, with their weights as labels. Positions
 * run through the round box by box, which is not the order of the samples' numbers. */
void bb_stream_fill(const BbStream *stream, BbRound round, guint64 position, int count,
                    BbSeeds *seeds);

/* For a device that makes the samples itself: the key of the independent points, where an
 * axis's recurrence starts, and the low bits of all of a round's places among the map's shares. */
guint64 bb_stream_points_key(const BbStream *stream);
guint64 bb_stream_shift(const BbStream *stream, int axis);
guint64 bb_stream_offset(const BbStream *stream, BbRound round);
