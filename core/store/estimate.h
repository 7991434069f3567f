/* One unbiased estimate of a picture's density: the counts of samples that were drawn by
 * one map and one method. A record holds one or more, and its density is their weighted mean. */
#pragma once

#include "histogram/histogram.h"
#include "orbit/method.h"
#include "sampling/map.h"

/* Merging, and learning a better map, stop at the first number of estimates. The second leaves room
 * to continue such a record after the rules have changed. */
enum { BB_MAX_ESTIMATES = 8, BB_MOST_STORED_ESTIMATES = 32 };

/* A map that is learnt for more samples than this is no better. */
#define BB_FULL_MAP_SAMPLES 4e9

/* As in BbValues. */
typedef struct {
  double samples, seconds, noise;
} BbLimits;

typedef struct {
  BbMap *map;
  BbHistogram *histogram;
  BbMethod method;
  BbLimits plan; /* those that the map was learnt for */
  guint64 samples;
  double noise;        /* its own; 0 if unknown */
  double fixed_weight; /* its weight in a film's frame; 0 where bb_estimate_weight() decides that */
} BbEstimate;

/* Whether it was made under older rules, by which this release cannot draw more samples. */
static inline gboolean bb_estimate_is_read_only(const BbEstimate *estimate,
                                                const BbValues *values) {
  return estimate->method.rules < bb_rules_for(values);
}

static inline BbLimits bb_limits_of(const BbValues *values) {
  return (BbLimits){values->samples, values->seconds, values->noise};
}

void bb_estimate_clear(BbEstimate *estimate);

/* Its weight beside others of the same picture. */
double bb_estimate_weight(const BbEstimate *estimate);

/* The density that a count of 1 stands for. */
double bb_estimate_scale(const BbEstimate *estimate, const BbValues *values);
