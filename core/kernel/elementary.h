/* The functions of a typed formula, in double precision, on the lanes that the including file has
 * defined. They use only operations that IEEE 754 rounds exactly, so every machine gives the same
 * bits. Each reduces its argument as Cody and Waite (1980) do, and sums a Taylor series. */
#pragma once

#include "kernel/complex.h"

/* Adding it rounds to a whole number, which then stands in the lowest bits. */
#define ROUNDER 0x1.8p52
/* ln 2 and π/2, in parts whose products with a small whole number are exact. */
#define LN2_HIGH 0x1.62e42fefa2p-1
#define LN2_LOW 0x1.9ef35793c7673p-41
#define HALF_PI_HIGH 0x1.921fb54p+0
#define HALF_PI_MIDDLE 0x1.10b46118p-30
#define HALF_PI_LOW 0x1.313198a2e0370p-61
#define HALF_PI 0x1.921fb54442d18p+0
#define GREATEST_EXPONENT 708.0

INLINE Reals clamped(Reals x, double most) {
  return choose((Mask)(x > most), splat(most), choose((Mask)(x < -most), splat(-most), x));
}

/* 1 + s/2! + s²/4! + …, or with `odd` 1 + s/3! + s²/5! + …, up to s⁸. */
INLINE Reals factorial_series(Reals s, int odd) {
  Reals sum = splat(odd ? 1 / 355687428096000.0 : 1 / 20922789888000.0);
  sum = mul_add(sum, s, splat(odd ? 1 / 1307674368000.0 : 1 / 87178291200.0));
  sum = mul_add(sum, s, splat(odd ? 1 / 6227020800.0 : 1 / 479001600.0));
  sum = mul_add(sum, s, splat(odd ? 1 / 39916800.0 : 1 / 3628800.0));
  sum = mul_add(sum, s, splat(odd ? 1 / 362880.0 : 1 / 40320.0));
  sum = mul_add(sum, s, splat(odd ? 1 / 5040.0 : 1 / 720.0));
  sum = mul_add(sum, s, splat(odd ? 1 / 120.0 : 1 / 24.0));
  sum = mul_add(sum, s, splat(odd ? 1 / 6.0 : 1 / 2.0));
  return mul_add(sum, s, splat(1));
}

/* 1 + s/3 + s²/5 + …, for |s| ≤ 0.04. */
INLINE Reals odd_series(Reals s) {
  Reals sum = splat(1 / 21.0);
  UNROLLED
  for (int n = 19; n > 3; n -= 2)
    sum = mul_add(sum, s, splat(1.0 / n));
  return mul_add(mul_add(sum, s, splat(1 / 3.0)), s, splat(1));
}

/* cos x + i·sin x. From 2⁵⁰ on, x has no phase left, and the result is merely bounded. */
INLINE Complex on_circle(Reals x) {
  const Reals rounded = mul_add(x, splat(1 / HALF_PI), splat(ROUNDER));
  const Reals quarters = ROUNDER - rounded;
  Reals r = mul_add(quarters, splat(HALF_PI_HIGH), x);
  r = clamped(mul_add(quarters, splat(HALF_PI_LOW), mul_add(quarters, splat(HALF_PI_MIDDLE), r)),
              1);
  const Reals even = factorial_series(-(r * r), 0);
  const Reals odd = r * factorial_series(-(r * r), 1);
  const Words turns = words_of(rounded);
  const Mask swaps = (Mask)(0 - (turns & 1));
  return (Complex){reals_of(words_of(choose(swaps, odd, even)) ^ ((turns + 1) >> 1 << 63)),
                   reals_of(words_of(choose(swaps, even, odd)) ^ (turns >> 1 << 63))};
}

/* e^x is up·(even + odd), and e^−x is down·(even − odd). */
typedef struct {
  Reals even, odd, up, down;
} Exponential;

INLINE Exponential exponential(Reals x) {
  const Reals bounded = clamped(x, GREATEST_EXPONENT);
  const Reals rounded = mul_add(bounded, splat(1 / LN2_HIGH), splat(ROUNDER));
  const Reals halvings = ROUNDER - rounded;
  const Reals r = mul_add(halvings, splat(LN2_LOW), mul_add(halvings, splat(LN2_HIGH), bounded));
  return (Exponential){factorial_series(r * r, 0), r * factorial_series(r * r, 1),
                       reals_of((1023 + words_of(rounded)) << 52),
                       reals_of((1023 - words_of(rounded)) << 52)};
}

/* cosh x + i·sinh x */
INLINE Complex on_hyperbola(Reals x) {
  const Exponential e = exponential(x);
  const Reals more = (e.up + e.down) * 0.5;
  const Reals less = (e.up - e.down) * 0.5;
  return (Complex){mul_add(more, e.even, less * e.odd), mul_add(less, e.even, more * e.odd)};
}

/* Not a number where |x| is too great for e^x, and else 1. */
INLINE Reals unless_overflowing(Reals x) {
  return choose((Mask)(x > GREATEST_EXPONENT), splat(NAN), splat(1));
}

INLINE Complex complex_exp(Complex z) {
  const Exponential e = exponential(z.re);
  const Reals length = e.up * (e.even + e.odd) * unless_overflowing(z.re);
  const Complex phase = on_circle(z.im);
  const Mask vanishes = (Mask)(z.re < -GREATEST_EXPONENT);
  return (Complex){choose(vanishes, splat(0), length * phase.re),
                   choose(vanishes, splat(0), length * phase.im)};
}

INLINE Complex complex_sin(Complex z) {
  const Complex circle = on_circle(z.re);
  const Complex hyperbola = on_hyperbola(z.im);
  return (Complex){circle.im * hyperbola.re * unless_overflowing(magnitude(z.im)),
                   circle.re * hyperbola.im};
}

INLINE Complex complex_cos(Complex z) {
  const Complex circle = on_circle(z.re);
  const Complex hyperbola = on_hyperbola(z.im);
  return (Complex){circle.re * hyperbola.re * unless_overflowing(magnitude(z.im)),
                   -(circle.im * hyperbola.im)};
}

INLINE Complex real_sin(Complex z) {
  return (Complex){on_circle(z.re).im, splat(0)};
}

INLINE Complex real_cos(Complex z) {
  return (Complex){on_circle(z.re).re, splat(0)};
}

/* (sin x·cos x + i·sinh y·cosh y) / (cos²x + sinh²y) */
INLINE Complex complex_tan(Complex z) {
  const Complex circle = on_circle(z.re);
  const Complex hyperbola = on_hyperbola(clamped(z.im, 300));
  const Reals scale = 1 / norm((Complex){circle.re, hyperbola.im});
  return (Complex){circle.re * circle.im * scale, hyperbola.re * hyperbola.im * scale};
}

/* x = m·2^k with m near 1, and ln m = 2·artanh((m − 1) / (m + 1)). */
INLINE Reals logarithm(Reals x, double of_zero) {
  const Words exponent = (words_of(x) + (words_of(splat(1)) - words_of(splat(0.70710678)))) >> 52;
  const Reals m = reals_of(words_of(x) - ((exponent - 1023) << 52));
  const Reals k = reals_of(words_of(splat(ROUNDER)) + exponent) - (ROUNDER + 1023);
  const Reals t = (m - 1) / (m + 1);
  const Reals sum = mul_add(k, splat(LN2_HIGH), mul_add(t + t, odd_series(t * t), k * LN2_LOW));
  return choose((Mask)(x < 0x1p-1022), splat(of_zero), choose((Mask)(x < INFINITY), sum, x));
}

/* From −π to π, which the negative real axis has. The angle within its octant is measured from the
 * nearest of 0, π/8 and π/4. */
INLINE Reals argument(Complex z) {
  const Mask steep = (Mask)(magnitude(z.im) > magnitude(z.re));
  const Reals big = magnitude(choose(steep, z.im, z.re));
  const Reals small = magnitude(choose(steep, z.re, z.im));
  const Mask first = (Mask)(small < big * 0.1989);
  const Mask last = (Mask)(small > big * 0.6682);
  const Reals slope = choose(first, splat(0), choose(last, splat(1), splat(0.41421356237309503)));
  const Reals t = mul_add(-slope, big, small) / mul_add(slope, small, big);
  Reals angle =
      mul_add(t, odd_series(-(t * t)),
              choose(first, splat(0), choose(last, splat(HALF_PI / 2), splat(HALF_PI / 4))));
  angle = choose(steep, HALF_PI - angle, angle);
  angle = choose((Mask)(z.re < 0), 2 * HALF_PI - angle, angle);
  return choose((Mask)(big == 0), splat(0), choose((Mask)(z.im < 0), -angle, angle));
}

INLINE Complex complex_log(Complex z) {
  return (Complex){logarithm(norm(z), -INFINITY) * 0.5, argument(z)};
}

INLINE Complex complex_log_of_base(Complex z) {
  return (Complex){logarithm(norm(z), -1e100) * 0.5, argument(z)};
}

INLINE Complex complex_sqrt(Complex z) {
  const Reals greater = root((root(norm(z)) + magnitude(z.re)) * 0.5);
  const Reals lesser = choose((Mask)(greater == 0), greater, magnitude(z.im) / (greater + greater));
  const Mask left = (Mask)(z.re < 0);
  const Reals im = choose(left, greater, lesser);
  return (Complex){choose(left, lesser, greater), choose((Mask)(z.im < 0), -im, im)};
}

INLINE Complex complex_invert(Complex z) {
  const Reals square = norm(z);
  return (Complex){z.re / square, -z.im / square};
}

INLINE Complex complex_modulus(Complex z) {
  return (Complex){root(norm(z)), splat(0)};
}
