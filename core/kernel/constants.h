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
} BbMirror;
