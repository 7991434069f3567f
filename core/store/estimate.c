#include "store/estimate.h"

#include <math.h>

void bb_estimate_clear(BbEstimate *estimate) {
  g_clear_pointer(&estimate->map, bb_map_free);
  g_clear_pointer(&estimate->histogram, bb_histogram_free);
}

/* The best weights go as 1/variance, but measured ones would bias the mean, and would depend on the
 * clock. This takes variance to go as 1/(n·⁴√m), for n samples by a map that was learnt for m: see
 * docs/performance.md for how it falls with time. */
double bb_estimate_weight(const BbEstimate *estimate) {
  const BbLimits *plan = &estimate->plan;
  const double samples = (double)estimate->samples;
  const double planned = MAX(samples, plan->seconds > 0 || plan->noise > 0 ? 0 : plan->samples);
  return samples * sqrt(sqrt(MIN(planned, BB_FULL_MAP_SAMPLES)));
}

/* density = count ÷ 2^unit × the domain's measure ÷ samples ÷ a pixel's area ÷ a step's hits */
double bb_estimate_scale(const BbEstimate *estimate, const BbValues *values) {
  const BbView *view = &estimate->histogram->view;
  BbDomain domain;
  bb_domain_init(&domain, values, view->mirror);
  return domain.measure * bb_half_to_the(estimate->map->unit) / (double)MAX(estimate->samples, 1) /
         (view->pixel * view->pixel) / (bb_copies(view->style) << estimate->method.hit_bits);
}
