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
  for (int n = 0; n < steps; n++) {
    if (formula->quadratic)
      step(formula, TRUE, z, c, VECTORS);
    else
      step(formula, FALSE, z, c, VECTORS);
    for (gsize v = 0; v < VECTORS; v++) {
      store(points[n].re + v * LANES, z[v].re);
      store(points[n].im + v * LANES, z[v].im);
    }
  }
}
