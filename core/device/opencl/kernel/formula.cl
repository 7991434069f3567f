/* One iteration, by the very operations of orbit/vector/step.h. */

INLINE Complex number_at(constant Reals *numbers, int instruction) {
  constant Reals *parts = numbers + BB_CL_FORMULA + 2 * instruction;
  return (Complex){parts[0], parts[1]};
}

INLINE Reals folded_part(Reals part, int kind) {
  const Words minus = words_of(splat(-0.0F));
  return fold_part(part,
                   kind & FOLD_ZERO  ? 0
                   : kind & FOLD_ABS ? ~minus
                                     : ~(Words)0,
                   kind & FOLD_NEGATE ? minus : 0);
}

INLINE Complex folded(Complex z, int re, int im) {
  return (Complex){folded_part(z.re, re), folded_part(z.im, im)};
}

/* `p` is the z before, for a typed formula. */
INLINE Complex iterate(constant Reals *numbers, Complex z, Complex c, Complex *p) {
#if defined(INSTRUCTIONS)
  Complex slots[SLOTS];
  slots[SLOT_C] = c;
  slots[SLOT_P] = *p;
  INSTRUCTIONS;
  *p = slots[SLOT_P];
  return z;
#elif defined(DEGREE)
  constant Reals *a = numbers + BB_CL_FORMULA;
  Complex sum = {a[DEGREE - 1], 0};
  z.im = CONJUGATE ? -z.im : z.im;
  for (int k = DEGREE - 2; k >= 0; k--)
    sum = (Complex){mul_add(sum.re, z.re, mul_add(-sum.im, z.im, a[k])),
                    mul_add(sum.re, z.im, sum.im * z.re)};
  return times_plus(sum, z, c);
#else
  return square_plus(z, c);
#endif
}

INLINE bool in_cardioid_or_bulb(Complex c) {
  const Reals x = c.re - 0.25F;
  const Reals y2 = c.im * c.im;
  const Reals q = mul_add(x, x, y2);
  return q * (q + x) < 0.25F * y2 || mul_add(c.re + 1, c.re + 1, y2) < 0.0625F;
}
