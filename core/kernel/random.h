/* Counter-based random numbers: the same on every machine, and in any order of use. */
#pragma once

#include <glib.h>

/* The mixing function of SplitMix64 (Steele, Lea and Flood, 2014), for a number or a vector. */
#define BB_MIX(bits)                                                                               \
  ((bits) = ((bits) ^ ((bits) >> 30)) * 0xbf58476d1ce4e5b9U,                                       \
   (bits) = ((bits) ^ ((bits) >> 27)) * 0x94d049bb133111ebU, (bits) ^ ((bits) >> 31))

/* Number `counter` of the stream `key`. */
static inline guint64 bb_random(guint64 key, guint64 counter) {
  guint64 bits = key + (counter + 1) * 0x9e3779b97f4a7c15U;
  return BB_MIX(bits);
}

#ifndef __OPENCL_VERSION__ /* A graphics card may have no doubles. */
/* 64 bits as a fraction in [0, 1). */
static inline double bb_fraction(guint64 bits) {
  /* As the mantissa of a number in [1, 2): compilers turn that into vector code. */
  union {
    guint64 bits;
    double value;
  } number = {bits >> 12 | 0x3ff0000000000000U};
  return number.value - 1;
}
#endif
