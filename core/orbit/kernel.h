/* The vector kernels: one source, built for each instruction set and precision. All that have fused
 * multiply-add give the same bits; only x86's baseline has not. */
#pragma once

#include "base/threads.h"
#include "orbit/formula.h"
#include "orbit/list.h"
#include "orbit/paint.h"

enum {
  BB_BATCH = 512,    /* starting points made at a time */
  BB_BUNDLE = 16,    /* orbits replayed side by side */
  BB_HITS = 1024,    /* hits gathered before they are counted */
  BB_MIN_PERIOD = 8, /* a reported period is a multiple of this */
  BB_SELDOM_PERIOD = 4 * BB_MIN_PERIOD,
};

/* Starting points: at[axis][orbit]. */
typedef struct {
  int count;
  double at[BB_AXES][BB_BATCH];
  double label[BB_BATCH];      /* see BB_FIELD_LABEL */
  guint16 threshold[BB_BATCH]; /* only with a source; see paint.h */
} BbSeeds;

/* One stage of the escape test. Each orbit is appended to one of the three lists. */
typedef struct {
  int done, length;       /* iterations before the stage, and in it */
  BbOrbitList *survivors; /* with z at the stage's end */
  BbOrbitList *escaped;   /* with the escape time */
  BbOrbitList *settled;   /* with z at the stage's start, and the period: 0 if known to be inside */
  gboolean looks_seldom;  /* a cycle may be reported with a larger multiple of its period */
} BbStage;

/* Points that landed in the picture. `flush` must set `count` back to 0. If the view picks
 * channels, a `cell` is the cell's number times the number of channels, plus the hit's channel. */
typedef struct BbHits {
  int count;
  void (*flush)(struct BbHits *hits);
  guint32 cell[BB_HITS + BB_PADDING], tag[BB_HITS + BB_PADDING];
  gboolean large;    /* set, and never cleared, where an amount is more than a byte */
  unsigned channels; /* set by the caller: the channels that a hit may pick */
} BbHits;

/* Orbit differentials, as ray differentials in a ray tracer: each orbit of a bundle is followed
 * beside an offset one, to see how its neighbourhood spreads. */
typedef struct {
  /* In: */
  double c_offset[BB_BUNDLE], z_offset[BB_BUNDLE]; /* of the offset orbit's start */
  double reach[BB_BUNDLE];                         /* the neighbourhood's radius, in offsets */
  /* Out: */
  double hits[BB_BUNDLE]; /* those of an average orbit from the neighbourhood */
  double channel_hits[BB_MAX_CHANNELS][BB_BUNDLE]; /* the same, if the view picks channels */
  double parted[BB_BUNDLE];   /* the part of `hits` where the two are in different pixels */
  double distance[BB_BUNDLE]; /* between the two at the end */
  double widest_spread;       /* in: of the neighbourhood */
} BbDifferentials;

typedef struct {
  double at[BB_AXES][BB_BUNDLE];
} BbBundleStart;

typedef struct {
  double re[BB_BUNDLE], im[BB_BUNDLE];
} BbBundleZ;

/* Some entries of a list. */
typedef struct {
  const BbOrbitList *list;
  int first, count;
} BbSlice;

/* The bundle that starts `done` entries into the slice. */
static inline BbSlice bb_bundle_at(BbSlice orbits, int done) {
  return (BbSlice){orbits.list, orbits.first + done, MIN(orbits.count - done, BB_BUNDLE)};
}

/* Tags that tell a bundle's lanes apart. */
extern const guint32 bb_lane_tags[BB_BUNDLE];

/* When halted, a kernel returns early, and its results mean nothing. */
typedef struct {
  gboolean fused;
  /* Appends `count` seeds from number `first`. */
  void (*admit)(const BbFormula *formula, const BbSeeds *seeds, int first, int count,
                BbOrbitList *to);
  /* Writes the set of colours that each seed from number `first` on lights, at the seed's index. */
  void (*light)(const BbPaint *paint, const BbSeeds *seeds, int first, guint8 *colors);
  void (*advance)(const BbFormula *formula, BbSlice orbits, const BbStage *stage,
                  const BbHalt *halt);
  /* Only in double precision, for z² + c from zero. Appends the orbits to `rest`, but for those
   * that are proved to fall into a cycle of more than `period` / 2 steps, and at most `period`.
   * `scratch` is an empty list with room for the slice. */
  void (*drop_interior)(BbSlice orbits, int period, BbOrbitList *scratch, BbOrbitList *rest);
  /* A hit's tag is its orbit's entry of `tags`. If that is NULL, the tag is label × repeats, and
   * the kernel stops before a bundle where that does not fit in 31 bits. Gives the orbits done. */
  int (*replay)(const BbFormula *formula, const BbView *view, BbSlice orbits, const guint32 *tags,
                BbHits *hits, const BbHalt *halt);
  /* For at most one bundle, and only in double precision. */
  void (*differentials)(const BbFormula *formula, const BbView *view, BbSlice orbits,
                        BbDifferentials *differentials, const BbHalt *halt);
  /* Only in double precision. Writes z₁ … z_steps of each orbit of a bundle, with no
   * escape test. */
  void (*trace)(const BbFormula *formula, const BbBundleStart *start, int steps, BbBundleZ *points);
} BbKernel;

/* The kernel of this kind, or NULL if this processor or build lacks it. AUTO gives the fastest. */
const BbKernel *bb_kernel_get(BbKernelKind kind, gboolean single);
