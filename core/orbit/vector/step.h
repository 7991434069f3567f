/* One iteration of the formula, shared by all kernels so that they follow the very same orbit. */
#pragma once

#include "orbit/kernel.h"
#include "orbit/vector/lanes.h"

/* Kernels look for a halt once in this many iterations. */
enum { HALT_INTERVAL = 4096 };

typedef struct {
  Reals re, im;
} Complex;

INLINE Real *field_at(const BbOrbitList *list, int field, int index) {
  return (Real *)list->data + field * list->stride + index;
}

/* Two fields that follow each other. */
INLINE Complex load_complex(const BbOrbitList *list, int field, int index) {
  return (Complex){load(field_at(list, field, index)), load(field_at(list, field + 1, index))};
}

/* The lanes of the vector at `index` that lie before `end`. */
INLINE Mask before(int index, int end) {
  static const Real COUNTING[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
  return (Mask)(load(COUNTING) < splat(end - index));
}

INLINE Reals norm(Complex z) {
  return mul_add(z.re, z.re, z.im * z.im);
}

/* Advances `count` vectors. Several at once hide the latency of each one's arithmetic.
 * `quadratic` and `count` must be constants, for the compiler to build a loop for them. */
INLINE void step(const BbFormula *formula, gboolean quadratic, Complex *z, const Complex *c,
                 int count) {
  if (quadratic) {
    UNROLLED
    for (int v = 0; v < count; v++)
      z[v] = (Complex){mul_add(z[v].re, z[v].re, mul_add(-z[v].im, z[v].im, c[v].re)),
                       mul_add(z[v].re + z[v].re, z[v].im, c[v].im)};
    return;
  }
  /* Horner's rule, where c is the last coefficient. */
  Complex sum[BB_BUNDLE / 2];
  const Reals sign = splat(formula->conjugate ? -1 : 1);
  UNROLLED
  for (int v = 0; v < count; v++) {
    z[v].im *= sign;
    sum[v] = (Complex){splat(formula->a[formula->degree - 1]), {0}};
  }
  for (int k = formula->degree - 2; k >= 0; k--) {
    const Reals a = splat(formula->a[k]);
    UNROLLED
    for (int v = 0; v < count; v++)
      sum[v] = (Complex){mul_add(sum[v].re, z[v].re, mul_add(-sum[v].im, z[v].im, a)),
                         mul_add(sum[v].re, z[v].im, sum[v].im * z[v].re)};
  }
  UNROLLED
  for (int v = 0; v < count; v++)
    z[v] = (Complex){mul_add(sum[v].re, z[v].re, mul_add(-sum[v].im, z[v].im, c[v].re)),
                     mul_add(sum[v].re, z[v].im, mul_add(sum[v].im, z[v].re, c[v].im))};
}

/* One coordinate of a projection, for the picture itself (side 1) or its mirror image (−1). */
typedef struct {
  Reals cr, ci, zr, zi, offset;
} Row;

INLINE Row row_of(const BbProjection row, double side, double shift) {
  return (Row){splat(row[BB_AXIS_CR]), splat(side * row[BB_AXIS_CI]), splat(row[BB_AXIS_ZR]),
               splat(side * row[BB_AXIS_ZI]), splat(row[BB_AXES] + shift)};
}

/* The part that stays the same along an orbit. */
INLINE Reals project_c(const Row *row, Complex c) {
  return mul_add(row->cr, c.re, mul_add(row->ci, c.im, row->offset));
}

INLINE Reals project(const Row *row, Complex z, Reals base) {
  return mul_add(row->zr, z.re, mul_add(row->zi, z.im, base));
}

void VARIANT(bb_admit)(const BbFormula *formula, const BbSeeds *seeds, int first, int count,
                       BbOrbitList *to);
void VARIANT(bb_advance)(const BbFormula *formula, BbSlice orbits, const BbStage *stage,
                         const BbHalt *halt);
int VARIANT(bb_replay)(const BbFormula *formula, const BbView *view, BbSlice orbits,
                       const guint32 *tags, BbHits *hits, const BbHalt *halt);
void VARIANT(bb_twins)(const BbFormula *formula, const BbView *view, BbSlice orbits,
                       BbDifferentials *differentials, const BbHalt *halt);
void VARIANT(bb_trace)(const BbFormula *formula, const BbBundleStart *start, int steps,
                       BbBundleZ *points);
