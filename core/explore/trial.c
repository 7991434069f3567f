#include "explore/trial.h"

#include "render/still.h"

#include <math.h>

enum { MOST_ITERATIONS = 10000, SAMPLES = 150000 };

BbRecord *bb_render_trial(const BbValues *values, double most_seconds) {
  BbSettings settings = {.values = *values, .density_only = TRUE};
  BbValues *trial = &settings.values;
  trial->size[0] = trial->size[1] = BB_TRIAL_SIDE;
  /* Most trapped orbits have as many hits as the longest escaping ones. */
  trial->samples = values->orbits == BB_ORBITS_ESCAPING ? SAMPLES : SAMPLES / 4;
  trial->seconds = most_seconds;
  trial->noise = 0;
  trial->sampler = BB_SAMPLER_AUTO;
  trial->device = BB_DEVICE_CPU;
  trial->frames = trial->shard[0] = trial->shard[1] = 1;
  const double shortened = MIN((double)MOST_ITERATIONS / bb_longest_orbit(values), 1);
  for (int k = 0; k < bb_channels(values); k++)
    trial->max_iterations.v[k] = MIN(trial->max_iterations.v[k], MOST_ITERATIONS);
  for (int k = 0; k < trial->min_iterations.n; k++)
    trial->min_iterations.v[k] = floor(trial->min_iterations.v[k] * shortened);
  return bb_render(&settings, NULL);
}
