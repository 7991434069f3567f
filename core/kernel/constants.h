/* Names that the host's code and every device's kernels share.
 *
 * All of this folder but instructions.h is compiled twice: as C, and as OpenCL C. Most of it is
 * written for “lanes”: the including file defines Reals, Words and Ints, which are vectors on the
 * processor and single numbers on a graphics card. So each piece of arithmetic exists once, and all
 * devices give the same bits. */
#pragma once

/* An operand in memory. The rest hold parts of the formula. */
enum { BB_SLOT_C, BB_SLOT_Z, BB_SLOT_P, BB_FREE_SLOTS, BB_SLOTS = BB_FREE_SLOTS + 13 };

/* What a fold does to the real or the imaginary part. It takes the sign away first. */
enum { BB_FOLD_NEGATE = 1, BB_FOLD_ABS = 2, BB_FOLD_ZERO = 4 };

/* Where the formula and the region are both symmetric about the real axis, only the region's upper
 * half is sampled. */
typedef enum {
  BB_MIRROR_NONE,
  BB_MIRROR_TWICE,  /* each point is projected again, mirrored */
  BB_MIRROR_NEARER, /* the picture lies on one side of the real axis: only that image is drawn */
  BB_MIRROR_FOLD_X, /* the picture is symmetric: only its left half is stored */
  BB_MIRROR_FOLD_Y, /* likewise, its top half */
  /* The figure also looks the same after a turn round the picture's middle: */
  BB_MIRROR_FOLD_HALF_TURN, /* the top half is stored */
  /* Of these two, a quarter of the region is sampled, and the top left quarter is stored: */
  BB_MIRROR_FOLD_BOTH,         /* a half turn and the mirror, which make a mirror in each axis */
  BB_MIRROR_FOLD_QUARTER_TURN, /* in a square picture */
} BbMirror;

typedef enum { BB_DRAW_POINTS, BB_DRAW_LINES, BB_DRAW_CURVES } BbDraw;
typedef enum {
  BB_COLOR_BY_LENGTH,
  BB_COLOR_BY_TURN,
  BB_COLOR_BY_DIRECTION,
  BB_COLOR_BY_ORIGIN,
  BB_COLOR_BY_SPEED,
  BB_COLOR_BY_STEP,
  BB_COLOR_BY_DEPTH,
  BB_COLOR_BY_SOURCE /* is no style, as it weighs whole orbits */
} BbColorBy;

enum { BB_MAX_SYMMETRY = 128, BB_BLUR_COPIES = 4 };

/* How a step of an orbit becomes hits, beyond the plain projection. See style.h. */
typedef struct {
  int draw;     /* BbDraw */
  int color_by; /* BbColorBy */
  int channels;
  int turns;    /* of the symmetry */
  int hit_bits; /* a step has 2^hit_bits hits in each turn */
  int plots, has_lens, blurs;
} BbStyle;

/* Places in the array of a style's real numbers. A row has the factors of cr, ci, zr and zi, and an
 * offset. Lengths in the picture are in pixels. */
enum {
  BB_ROW_X = 0, /* from the centre of the symmetry */
  BB_ROW_Y = BB_ROW_X + 5,
  BB_ROW_DEPTH = BB_ROW_Y + 5, /* from the focus */
  BB_HUB = BB_ROW_DEPTH + 5,   /* the centre of the symmetry, from the picture's middle */
  BB_MIDDLE = BB_HUB + 2,      /* of the picture, as a hit's coordinates */
  BB_PERSPECTIVE = BB_MIDDLE + 2,
  BB_APERTURE,
  BB_VALUE_SCALE, /* a value for `color-by` times this, plus the next, is a channel's number */
  BB_VALUE_OFFSET,
  BB_SYMMETRY_TURNS, /* the cosine and sine of each */
  BB_STYLE_NUMBERS = BB_SYMMETRY_TURNS + 2 * BB_MAX_SYMMETRY
};

/* Whether the channels stand round a circle, on which the last is next to the first. */
static inline int bb_goes_round(int color_by) {
  return color_by == BB_COLOR_BY_DIRECTION || color_by == BB_COLOR_BY_ORIGIN;
}

/* How many hits are made of each place on a stroke. */
static inline int bb_copies(BbStyle style) {
  return style.turns * (style.blurs ? BB_BLUR_COPIES : 1);
}
