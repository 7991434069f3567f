#include "orbit/survey.h"

#include "kernel/random.h"
#include "orbit/formula.h"

#include <math.h>

/* Sample `number` of an even draw from the region and the starts. */
static BbOrbitState sample(const BbValues *values, int number) {
  const double *region = values->region.v;
  double part[BB_AXES];
  for (int axis = 0; axis < BB_AXES; axis++)
    part[axis] = bb_fraction(bb_random(axis, number));
  const double c[2] = {region[0] + part[0] * (region[1] - region[0]),
                       region[2] + part[1] * (region[3] - region[2])};
  return bb_orbit_start(values, c, part[2], part[3]);
}

gboolean bb_has_orbits_to_draw(const BbValues *values) {
  enum { ORBITS = 4096, MOST_STEPS = 200 };
  BbFormula formula;
  bb_formula_init(&formula, values);
  int limit = MIN(formula.limit, MOST_STEPS);
  for (int k = 0; values->orbits == BB_ORBITS_TRAPPED && k < bb_channels(values); k++)
    limit = MIN(limit, (int)values->max_iterations.v[k]);
  for (int i = 0; values->orbits != BB_ORBITS_ALL && i < ORBITS; i++) {
    BbOrbitState orbit = sample(values, i);
    if (bb_orbit_stays(&formula, &orbit, limit) == (values->orbits == BB_ORBITS_TRAPPED))
      return TRUE;
  }
  return values->orbits == BB_ORBITS_ALL;
}

/* Two orbits that are set a hair apart have then parted a thousandfold, and both have stayed. */
gboolean bb_has_strange_attractor(const BbValues *values) {
  enum { ORBITS = 64, SETTLING = 2000, PARTING = 200, ENOUGH = 4 };
  const double hair = 1e-9;
  BbFormula formula;
  bb_formula_init(&formula, values);
  int chaotic = 0;
  for (int i = 0; i < ORBITS && chaotic < ENOUGH; i++) {
    BbOrbitState orbit = sample(values, i);
    if (!bb_orbit_stays(&formula, &orbit, SETTLING))
      continue;
    BbOrbitState twin = orbit;
    twin.z[0] += hair;
    chaotic += bb_orbit_stays(&formula, &orbit, PARTING) &&
               bb_orbit_stays(&formula, &twin, PARTING) &&
               fabs(orbit.z[0] - twin.z[0]) + fabs(orbit.z[1] - twin.z[1]) > 1000 * hair;
  }
  return chaotic == ENOUGH;
}
