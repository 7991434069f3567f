/* The points of a few orbits, for code that does its own arithmetic on them. */
#include "orbit/vector/step.h"

enum { VECTORS = BB_BUNDLE / LANES };

void VARIANT(bb_trace)(const BbFormula *formula, const BbBundleStart *start, int steps,
                       BbBundleZ *points) {
  Complex c[VECTORS];
  Complex z[VECTORS];
  for (gsize v = 0; v < VECTORS; v++) {
    c[v] =
        (Complex){load(start->at[BB_AXIS_CR] + v * LANES), load(start->at[BB_AXIS_CI] + v * LANES)};
    z[v] =
        (Complex){load(start->at[BB_AXIS_ZR] + v * LANES), load(start->at[BB_AXIS_ZI] + v * LANES)};
  }
  Complex slots[BB_SLOTS * VECTORS];
  prepare(kind_of(formula), slots, c, VECTORS);
  for (int n = 0; n < steps; n++) {
    step(formula, kind_of(formula), z, c, slots, VECTORS);
    for (gsize v = 0; v < VECTORS; v++) {
      store(points[n].re + v * LANES, z[v].re);
      store(points[n].im + v * LANES, z[v].im);
    }
  }
}
