#include "orbit/method.h"

#include <math.h>

/* With many orbits, a few hits on each line add up to smooth light. With few, each line must be
 * smooth by itself, so the steps share out about a hundred hits for each pixel. Few are drawn if
 * `samples` is small, or if only long orbits are. */
int bb_hit_bits(const BbValues *values) {
  const double hits_per_pixel = 100;
  /* Even with many orbits, more hits share the cost of finding an orbit. */
  const int least_bits = values->orbits == BB_ORBITS_ESCAPING ? 4 : 2;
  const int blur_bits = 2;
  if (values->draw == BB_DRAW_POINTS)
    return values->aperture > 0 ? blur_bits : 0;
  double shortest = INFINITY;
  for (int k = 0; k < bb_channels(values); k++)
    shortest = MIN(shortest, bb_at(&values->min_iterations, k));
  const gboolean escaping = values->orbits == BB_ORBITS_ESCAPING;
  const gboolean uniform = values->sampler == BB_SAMPLER_UNIFORM;
  const double steps_per_sample = !escaping ? bb_longest_orbit(values)
                                  : uniform ? 4
                                            : MAX(shortest / 4, 4);
  /* A film turns its time into samples, which must then cost what they did when they were timed. */
  const double steps = values->frames > 1 && !uniform ? 0 : values->samples * steps_per_sample;
  const double for_samples =
      steps > 0 ? hits_per_pixel * values->size[0] * values->size[1] / steps : 1;
  const double for_length = escaping ? shortest / 256 : 1;
  return CLAMP(ilogb(MAX(MAX(for_samples, for_length), 1)), least_bits, BB_MAX_HIT_BITS);
}

BbMethod bb_choose_method(const BbValues *values) {
  BbScene scene;
  bb_scene_init(&scene, values);
  const BbArithmetic arithmetic = !scene.kernel         ? BB_ARITHMETIC_UNKNOWN
                                  : scene.kernel->fused ? BB_ARITHMETIC_FUSED
                                                        : BB_ARITHMETIC_UNFUSED;
  return (BbMethod){bb_rules_for(values),   arithmetic,
                    scene.view.mirror,      scene.formula.single,
                    scene.formula.settled2, bb_hit_bits(values)};
}

gboolean bb_method_fits(const BbMethod *a, const BbMethod *b) {
  return a->rules == b->rules && a->mirror == b->mirror && a->single == b->single &&
         a->settled2 == b->settled2 && a->hit_bits == b->hit_bits;
}

void bb_method_mix(BbMethod *method, BbArithmetic arithmetic) {
  if (method->arithmetic != arithmetic)
    method->arithmetic = BB_ARITHMETIC_UNKNOWN;
}

void bb_scene_follow_method(BbScene *scene, const BbValues *values, const BbMethod *method) {
  bb_view_set_mirror(&scene->view, method->mirror);
  scene->view.style.hit_bits = method->hit_bits;
  scene->formula.single = method->single;
  scene->formula.settled2 = method->settled2;
  scene->kernel = bb_kernel_get(values->kernel, method->single);
}
