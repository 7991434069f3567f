/* Logarithms and powers of floats, in a form that compilers turn into vector code. Each
 * is right to a few parts in ten million, and has the same bits in every C library. */
#pragma once

#include <glib.h>
#include <string.h>

/* For x > 0. With x = 2ᵉ·m, m within √2 of 1, and t = (m − 1) / (m + 1):
 * ln m = 2·(t + t³/3 + t⁵/5 + …). */
static inline float bb_log2(float x) {
  const guint32 root_half = 0x3f3504f3;
  guint32 bits = 0;
  memcpy(&bits, &x, sizeof bits);
  const gint32 exponent = (gint32)(bits - root_half) >> 23;
  bits -= (guint32)exponent << 23;
  float m = 0;
  memcpy(&m, &bits, sizeof m);
  const float t = (m - 1) / (m + 1);
  const float s = t * t;
  const float series = (1 + s * (1 / 3.F)) + s * s * (1 / 5.F + s * (1 / 7.F));
  return (float)exponent + (float)(2 / G_LN2) * t * series;
}

/* By Taylor's series from the nearest whole number. It is 0 below 2⁻¹²⁶, and stays finite. */
static inline float bb_exp2(float x) {
  x = x > -127 ? x : -127;
  x = x < 127 ? x : 127;
  const gint32 raised = (gint32)(x + 127.5F);
  const float y = (x - (float)(raised - 127)) * (float)G_LN2;
  const float s = y * y;
  const float rest = (1 / 24.F + y * (1 / 120.F)) + s * (1 / 720.F);
  const guint32 bits = (guint32)raised << 23;
  float whole = 0;
  memcpy(&whole, &bits, sizeof whole);
  return whole * ((1 + y) + s * (0.5F + y * (1 / 6.F)) + s * s * rest);
}

/* For x ≥ 0 and a positive power. */
static inline float bb_power(float x, float power) {
  const float result = bb_exp2(power * bb_log2(x));
  return x > 0 ? result : 0;
}
