/* What the files in kernel/ expect, for a single lane of double precision. */
#pragma once

#include "base/fused.h"

#include <glib.h>
#include <math.h>
#include <string.h>

#define BB_SINGLE 0
#define INLINE static inline
#define UNROLLED

typedef double Reals;
typedef gint64 Mask;
typedef guint64 Word, Words;
typedef gint32 Ints;
typedef guint32 Unsigneds;
typedef const double *Numbers;

INLINE Reals splat(double value) {
  return value;
}

INLINE Reals mul_add(Reals a, Reals b, Reals c) {
  return bb_fma(a, b, c);
}

INLINE Reals choose(Mask mask, Reals yes, Reals no) {
  return mask ? yes : no;
}

INLINE Reals magnitude(Reals value) {
  return fabs(value);
}

INLINE Reals root(Reals value) {
  return sqrt(value);
}

INLINE Words words_of(Reals value) {
  Words words;
  memcpy(&words, &value, sizeof words);
  return words;
}

INLINE Reals reals_of(Words words) {
  Reals value;
  memcpy(&value, &words, sizeof value);
  return value;
}

INLINE Ints splat_int(int value) {
  return value;
}

INLINE Ints least(Ints a, Ints b) {
  return MIN(a, b);
}

INLINE Reals at_most(Reals value, Reals cap) {
  return value < cap ? value : cap;
}
