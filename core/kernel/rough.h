/* Functions that are right to about five digits, in either precision, on the lanes that the
 * including file has defined. They only add and multiply, since OpenCL need not round a float's
 * quotient or root as the processor does. The formulas are from Abramowitz and Stegun (1964). */
#pragma once

#include "kernel/complex.h"

enum {
  WORD_BITS = 8 * sizeof(Word),
  FRACTION_BITS = WORD_BITS == 32 ? 23 : 52,
  EXPONENT_BIAS = WORD_BITS == 32 ? 127 : 1023
};

/* As much of the top of 64 bits as a word holds. */
#define TOP_OF(bits) ((Word)((bits) >> (64 - WORD_BITS)))

/* Added to a divisor, it keeps that from being 0. */
INLINE Reals tiny(void) {
  return reals_of(words_of(splat(0)) + ((Word)16 << FRACTION_BITS));
}

/* The top of the bits as a number from 0 up to 1. */
INLINE Reals fraction_of(Words bits) {
  return reals_of(bits >> (WORD_BITS - FRACTION_BITS) | words_of(splat(1))) - 1;
}

/* Both take a positive number. A first guess from its bits is improved by Newton's method. */
INLINE Reals rough_inverse(Reals x) {
  Reals y = reals_of((Word)(WORD_BITS == 32 ? 0x7ef311c7U : 0x7fde623822fc16e6U) - words_of(x));
  const Reals error = mul_add(-x, y, splat(1));
  y = mul_add(y, error, y);
  return mul_add(y, error * error, y);
}

INLINE Reals rough_root(Reals x) {
  Reals y =
      reals_of((Word)(WORD_BITS == 32 ? 0x5f375a86U : 0x5fe6eb50c7b537a9U) - (words_of(x) >> 1));
  const Reals factor = x * -0.5F;
  y *= mul_add(factor * y, y, splat(1.5F));
  return x * y * mul_add(factor * y, y, splat(1.5F));
}

/* The natural logarithm of a number of 1 or more. */
INLINE Reals rough_logarithm(Reals x) {
  const Reals whole = splat((Word)1 << FRACTION_BITS);
  const Reals exponent =
      reals_of(words_of(whole) | words_of(x) >> FRACTION_BITS) - whole - splat(EXPONENT_BIAS);
  const Reals fraction = fraction_of(words_of(x) << (WORD_BITS - FRACTION_BITS));
  const Reals t = fraction * rough_inverse(fraction + 2);
  const Reals s = t * t;
  const Reals series =
      mul_add(mul_add(mul_add(splat(0.3F), s, splat(0.4F)), s, splat(0.6666667F)), s, splat(2));
  return mul_add(exponent, splat(0.6931472F), t * series);
}

/* The angle between z and the positive real axis, over π. It is 0 for z = 0. */
INLINE Reals rough_half_turns(Complex z) {
  const Reals x = magnitude(z.re);
  const Reals y = magnitude(z.im);
  /* The angle from the diagonal. */
  const Reals t = (y - x) * rough_inverse(x + y + tiny());
  const Reals s = t * t;
  const Reals high = mul_add(splat(0.00663202F), s, splat(-0.02709868F));
  const Reals low = mul_add(splat(-0.10513760F), s, splat(0.31826723F));
  const Reals series = mul_add(mul_add(high, s, splat(0.05734066F)), s * s, low);
  const Reals angle = mul_add(t, series, choose((Mask)(x + y > 0), splat(0.25F), splat(0)));
  return choose((Mask)(z.re < 0), 1 - angle, angle);
}

/* A point of the unit circle. It goes once round as `part` goes from 0 to 1. */
INLINE Complex rough_circle(Reals part) {
  const Reals x = mul_add(part, splat(3.14159265F), splat(-1.57079633F));
  const Reals s = x * x;
  const Reals even =
      mul_add(mul_add(splat(-0.0012724F), s, splat(0.0414896F)), s, splat(-0.4999143F));
  const Reals odd = mul_add(splat(0.007633F), s, splat(-0.166079F));
  return square((Complex){mul_add(even, s, splat(1)), mul_add(odd * s, x, x)});
}
