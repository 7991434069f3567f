/* Measures what the samples of a box would bring to the picture, and what they would cost.
 * One scout serves one thread. */
#pragma once

#include "orbit/scene.h"
#include "sampling/domain.h"

/* A box to visit, and the sums over its samples. */
typedef struct {
  const BbBox *box;
  guint64 key; /* seeds the points */
  int samples;
  double planned; /* how many samples the render is expected to give the box */
  /* Out: */
  double cost;                  /* in processor cycles, by a fixed model */
  float drawn, touching;        /* orbits to draw, and those of them that touch the picture */
  float light[BB_MAX_CHANNELS]; /* hits */
  /* What the hits add to the pixels' variance: of orbits that dwell in the picture, and of those
   * that only pass by. */
  float variance[2][BB_MAX_CHANNELS];
  float near[BB_MAX_CHANNELS]; /* `light`, by near misses alone */
} BbVisit;

typedef struct BbScout BbScout;

/* With a `reach` of 0 it looks for all that may matter to the picture. With any other it measures
 * the picture's own light, from near misses within that distance. `halt` must outlive it. */
BbScout *bb_scout_new(const BbValues *values, double reach, const BbHalt *halt);
void bb_scout_free(BbScout *scout);

/* The result depends on the visits and their order alone. */
void bb_scout_visit(BbScout *scout, BbVisit *visits, int count);
