/* Complex arithmetic on the lanes that the including file has defined. */
#pragma once

#include "kernel/constants.h"

typedef struct {
  Reals re, im;
} Complex;

INLINE Reals norm(Complex z) {
  return mul_add(z.re, z.re, z.im * z.im);
}

INLINE Complex plus(Complex a, Complex b) {
  return (Complex){a.re + b.re, a.im + b.im};
}

INLINE Complex times(Complex a, Complex b) {
  return (Complex){mul_add(a.re, b.re, -(a.im * b.im)), mul_add(a.re, b.im, a.im * b.re)};
}

INLINE Complex times_plus(Complex a, Complex b, Complex c) {
  return (Complex){mul_add(a.re, b.re, mul_add(-a.im, b.im, c.re)),
                   mul_add(a.re, b.im, mul_add(a.im, b.re, c.im))};
}

INLINE Complex square(Complex z) {
  return (Complex){mul_add(z.re, z.re, -(z.im * z.im)), (z.re + z.re) * z.im};
}

INLINE Complex square_plus(Complex z, Complex c) {
  return (Complex){mul_add(z.re, z.re, mul_add(-z.im, z.im, c.re)),
                   mul_add(z.re + z.re, z.im, c.im)};
}

/* `kind` has the BB_FOLD flags. They become masks without a branch. */
INLINE Reals folded_part(Reals part, int kind) {
  const Words sign = words_of(splat(-0.0F));
  const Word all = ~(Word)0;
  const Words cleared = (sign & (kind & BB_FOLD_ABS ? all : 0)) | (kind & BB_FOLD_ZERO ? all : 0);
  return reals_of((words_of(part) & ~cleared) ^ (sign & (kind & BB_FOLD_NEGATE ? all : 0)));
}

INLINE Complex folded(Complex z, int re, int im) {
  return (Complex){folded_part(z.re, re), folded_part(z.im, im)};
}
