/* A probe follows a few samples of a box for the pilot, and measures what they would bring to the
 * picture and what they would cost. One probe serves one thread.
 *
 * In a small view, real hits are too rare to learn from. So a point that misses the view narrowly
 * counts as a part of a hit, which is kernel density estimation (Parzen, 1962). The kernel is as
 * wide as the orbit's neighbours have spread, which is measured as with ray differentials (Igehy,
 * 1999). */
#pragma once

#include "orbit/scene.h"
#include "sampling/brightness.h"
#include "sampling/domain.h"

/* A box to visit, and the sums over its samples. */
typedef struct {
  const BbBox *box;
  guint64 key; /* seeds the points */
  int samples;
  double planned; /* how many samples the render is expected to give the box */
  double weight;  /* the part of the domain that each of its samples stands for */
  /* Out: */
  double cost;                  /* in processor cycles, by a fixed model */
  float drawn, touching;        /* orbits to draw, and those of them that touch the picture */
  float light[BB_MAX_CHANNELS]; /* hits */
  /* What the hits add to the pixels' variance: of orbits that dwell in the picture, and of those
   * that only pass by. */
  float variance[2][BB_MAX_CHANNELS];
  float near[BB_MAX_CHANNELS]; /* `light`, by near misses alone */
} BbVisit;

typedef struct BbProbe BbProbe;

/* With a `reach` of 0 it looks for all that may matter to the picture. With any other it measures
 * the picture's own light, from near misses within that distance. `halt` must outlive it. */
BbProbe *bb_probe_new(const BbValues *values, double reach, const BbHalt *halt);
void bb_probe_free(BbProbe *probe);

/* From now on it weighs variances by `brightness`, and adds its hits to `counts`. Both must outlive
 * it. */
void bb_probe_use_brightness(BbProbe *probe, const BbBrightness *brightness,
                             BbCoarseCounts *counts);

/* The result depends on the visits and their order alone. */
void bb_probe_visit(BbProbe *probe, BbVisit *visits, int count);
