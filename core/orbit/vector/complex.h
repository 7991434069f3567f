/* Complex arithmetic on the lanes that the including file has defined. */
#pragma once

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

/* Keeps the bits of `keep`, and then flips those of `flip`. */
INLINE Reals fold_part(Reals part, Words keep, Words flip) {
  return reals_of((words_of(part) & keep) ^ flip);
}
