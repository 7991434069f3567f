/* A coarse picture of the density, which the pilot builds as it goes. The same variance shows more
 * in a dark part of the picture than in a bright one, so a hit that lands there counts for more.
 * docs/method.md defines that measure of noise. */
#pragma once

#include "orbit/view.h"

enum { BB_BRIGHTNESS_SIDE = 32, BB_BRIGHTNESS_BLOCKS = BB_BRIGHTNESS_SIDE * BB_BRIGHTNESS_SIDE };

/* Weighted hits. They are whole numbers, so that the order of adding does not matter. */
typedef struct {
  guint64 sums[BB_BRIGHTNESS_BLOCKS][BB_MAX_CHANNELS];
} BbCoarseCounts;

typedef struct {
  float light[BB_BRIGHTNESS_BLOCKS][BB_MAX_CHANNELS];
  float importance[BB_BRIGHTNESS_BLOCKS]
                  [BB_MAX_CHANNELS]; /* of a hit's variance; about 1 on average */
} BbBrightness;

static inline int bb_brightness_block(const BbView *view, guint32 cell) {
  const guint32 columns = view->columns;
  return (int)((guint64)(cell / columns) * BB_BRIGHTNESS_SIDE / (guint32)view->rows *
                   BB_BRIGHTNESS_SIDE +
               cell % columns * BB_BRIGHTNESS_SIDE / columns);
}

/* Every hit has the importance 1. The caller frees it with g_free(). */
BbBrightness *bb_brightness_new(void);

/* Adds `from` to `to`, and clears it. */
void bb_coarse_counts_move(BbCoarseCounts *to, BbCoarseCounts *from);

/* Takes in one more stage of the pilot, which had this many samples. `strength` is from 0, which
 * leaves every importance at 1, to 1. */
void bb_brightness_learn(BbBrightness *brightness, const BbCoarseCounts *counts, double samples,
                         double strength);
