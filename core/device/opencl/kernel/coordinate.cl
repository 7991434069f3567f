/* corner + side × fraction, as the processor works it out: in double precision, and then narrowed.
 * The corner and the side are the bits of doubles, and the fraction is in units of 2^-52.
 * With `low`, it is what the narrowing leaves out. */

#if SINGLE

/* Many GPUs have no doubles, so these are made of integers: digits × 2^exponent. */
typedef struct {
  long digits;
  int exponent;
} Soft;

enum { EXPONENT_OF_ZERO = -4000 };

INLINE Soft soft_of(ulong bits) {
  const int biased = (int)(bits >> 52) & 0x7ff;
  const long digits = (long)(bits << 12 >> 12 | 1UL << 52);
  const Soft zero = {0, EXPONENT_OF_ZERO};
  const Soft number = {bits >> 63 ? -digits : digits, biased - 1075};
  return biased ? number : zero;
}

/* To 53 bits, ties to even. If bits were lost before, the last digit must be odd. */
INLINE Soft soft_rounded(long digits, int exponent) {
  const int shift = (int)clz(abs(digits) | 1) - 1;
  const ulong full = abs(digits) << shift;
  const long kept = (long)((full + 0x1ff + (full >> 10 & 1)) >> 10);
  return (Soft){digits < 0 ? -kept : kept, digits ? exponent - shift + 10 : EXPONENT_OF_ZERO};
}

/* `a` is not negative. */
INLINE Soft soft_times_fraction(Soft a, ulong fraction) {
  const int shift = (int)clz(fraction | 1);
  const ulong x = (ulong)a.digits << 10;
  const ulong y = fraction << shift;
  return soft_rounded((long)(mul_hi(x, y) | (x * y != 0)), a.exponent - 10 - 52 - shift + 64);
}

INLINE Soft soft_plus(Soft a, Soft b) {
  const Soft greater = a.exponent >= b.exponent ? a : b;
  const Soft lesser = a.exponent >= b.exponent ? b : a;
  const int gap = min(greater.exponent - lesser.exponent, 63);
  const long digits = lesser.digits * 256;
  const long lost = ((ulong)digits & ((1UL << gap) - 1)) != 0;
  return soft_rounded(greater.digits * 256 + (digits >> gap | lost), greater.exponent - 8);
}

INLINE Reals coordinate(ulong corner, ulong side, ulong fraction, bool low) {
  const Soft sum = soft_plus(soft_of(corner), soft_times_fraction(soft_of(side), fraction));
  const float high = convert_float_rte(sum.digits);
  return sum.digits ? ldexp(low ? (float)(sum.digits - (long)high) : high, sum.exponent) : 0;
}

#else

INLINE Reals coordinate(ulong corner, ulong side, ulong fraction, bool low) {
  return as_double(corner) + as_double(side) * (as_double(fraction | 0x3ffUL << 52) - 1);
}

#endif
