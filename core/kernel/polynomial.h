/* The iteration of a polynomial with real coefficients, and the known interior of z² + c. */
#pragma once

#include "kernel/complex.h"

enum { MOST_VECTORS = 8 };

/* z ← a₁w + a₂w² + … + c by Horner's rule, where w is z or its conjugate. It takes `count` vectors
 * at once, which hides the latency of each one's arithmetic. */
INLINE void polynomial_step(Numbers a, int degree, int conjugate, Complex *z, const Complex *c,
                            int count) {
  Complex sum[MOST_VECTORS];
  const Reals sign = splat(conjugate ? -1 : 1);
  UNROLLED
  for (int v = 0; v < count; v++) {
    z[v].im *= sign;
    sum[v] = (Complex){splat(a[degree - 1]), splat(0)};
  }
  for (int k = degree - 2; k >= 0; k--) {
    const Reals factor = splat(a[k]);
    UNROLLED
    for (int v = 0; v < count; v++)
      sum[v] = (Complex){mul_add(sum[v].re, z[v].re, mul_add(-sum[v].im, z[v].im, factor)),
                         mul_add(sum[v].re, z[v].im, sum[v].im * z[v].re)};
  }
  UNROLLED
  for (int v = 0; v < count; v++)
    z[v] = times_plus(sum[v], z[v], c[v]);
}

/* The main cardioid and the period-2 bulb of the Mandelbrot set, where no orbit escapes. */
INLINE Mask in_cardioid_or_bulb(Complex c) {
  Reals x = c.re - splat(0.25F);
  Reals y2 = c.im * c.im;
  Reals q = mul_add(x, x, y2);
  return (Mask)(q * (q + x) < splat(0.25F) * y2) |
         (Mask)(mul_add(c.re + 1, c.re + 1, y2) < splat(0.0625F));
}
