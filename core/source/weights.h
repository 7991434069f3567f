/* What a source's pixels weigh. Like the pixels, weights never change and are never freed. */
#pragma once

#include "source/pixels.h"

enum { BB_FULL_WEIGHT = G_MAXUINT16 };

/* A square of pixels that has some weight. */
typedef struct {
  int x, y;   /* its top left pixel */
  float mean; /* of its pixels' greatest weights, as a part of BB_FULL_WEIGHT */
} BbPatch;

typedef struct {
  const BbPixels *pixels;
  BbPixel *data; /* of red, green and blue, in the order of the pixels' own */
  double peak;   /* the weight that BB_FULL_WEIGHT stands for; 0 if nothing is painted */
  int box[4];    /* left, right, top and bottom of all that has weight */
  int patch_side;
  GArray *patches; /* BbPatch: some thousands at most, which cover all of it */
} BbWeights;

/* A pixel weighs its linear light times its alpha: in each colour if `colored`, and else its
 * luminance in all three. With `dark` its lightness is reversed first, and its hue kept. */
const BbWeights *bb_weights_of(const BbPixels *pixels, gboolean dark, gboolean colored);

/* Whether the pixels plainly are dark paint: on bright paper, or on nothing. */
gboolean bb_is_dark_paint(const BbPixels *pixels);

/* Whether the paint has hues, and is not only gray. */
gboolean bb_has_hues(const BbPixels *pixels, gboolean dark);
