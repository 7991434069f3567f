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
   * that only pass by, which splitting can help. */
  float variance[2][BB_MAX_CHANNELS];
  float near[BB_MAX_CHANNELS]; /* internal: `light`, by near misses alone */
} BbVisit;

typedef struct BbScout BbScout;

/* `halt` must outlive the scout. */
BbScout *bb_scout_new(const BbValues *values, const BbHalt *halt);
void bb_scout_free(BbScout *scout);

/* Internal. One that measures the picture's own light, from near misses within `distance` of it. */
BbScout *bb_scout_new_narrow(const BbValues *values, double distance, const BbHalt *halt);

/* The result depends on the visits and their order alone. */
void bb_scout_visit(BbScout *scout, BbVisit *visits, int count);
