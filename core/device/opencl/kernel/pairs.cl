/* z² + c in pairs of floats (Dekker, 1971). A number is its nearest float, and the rest. */

typedef struct {
  float high, low;
} Pair;

/* Exactly (Knuth's two-sum). */
INLINE Pair sum_of(float a, float b) {
  const float sum = a + b;
  const float part = sum - a;
  return (Pair){sum, (a - (sum - part)) + (b - part)};
}

INLINE Pair product_of(Pair a, Pair b) {
  const float product = a.high * b.high;
  return (Pair){product, fma(a.high, b.low, fma(a.low, b.high, fma(a.high, b.high, -product)))};
}

/* Its low part may be larger than a unit of its high one. */
INLINE Pair pair_plus(Pair a, Pair b) {
  const Pair sum = sum_of(a.high, b.high);
  return (Pair){sum.high, sum.low + (a.low + b.low)};
}

/* `low` is z's, and then the result's. */
INLINE Complex square_plus_in_pairs(Complex z, Complex *low, Complex c, Complex c_low) {
  const Pair x = {z.re, low->re};
  const Pair y = {z.im, low->im};
  Pair re = pair_plus(product_of(x, x), product_of((Pair){-y.high, -y.low}, y));
  re = pair_plus(re, (Pair){c.re, c_low.re});
  Pair im = pair_plus(product_of((Pair){2 * x.high, 2 * x.low}, y), (Pair){c.im, c_low.im});
  re = sum_of(re.high, re.low);
  im = sum_of(im.high, im.low);
  *low = (Complex){re.low, im.low};
  return (Complex){re.high, im.high};
}
