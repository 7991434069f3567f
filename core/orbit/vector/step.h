/* One iteration of the formula, shared by all kernels so that they follow the very same orbit. */
#pragma once

#include "orbit/kernel.h"
#include "orbit/vector/lanes.h"

/* It builds on the lanes. */
#include "orbit/vector/interpreter.h"

/* Kernels look for a halt once in this many iterations. */
enum { HALT_INTERVAL = 4096 };

/* Each has loops of its own. */
typedef enum { QUADRATIC, POLYNOMIAL, TYPED } Kind;

INLINE Kind kind_of(const BbFormula *formula) {
  return formula->program ? TYPED : formula->quadratic ? QUADRATIC : POLYNOMIAL;
}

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

/* Starts orbits in a typed formula's memory, which has room for BB_SLOTS × `count` vectors. */
INLINE void prepare(Kind kind, Complex *slots, const Complex *c, int count) {
  UNROLLED
  for (int v = 0; v < count; v++)
    if (kind == TYPED) {
      slots[BB_SLOT_C * count + v] = c[v];
      slots[BB_SLOT_P * count + v] = (Complex){0};
    }
}

/* Advances `count` vectors. Several at once hide the latency of each one's arithmetic.
 * `kind` and `count` must be constants, for the compiler to build a loop for them. */
INLINE void step(const BbFormula *formula, Kind kind, Complex *z, const Complex *c, Complex *slots,
                 int count) {
  if (kind == TYPED) {
    interpret(formula->program, z, slots, count);
    return;
  }
  if (kind == QUADRATIC) {
    UNROLLED
    for (int v = 0; v < count; v++)
      z[v] = square_plus(z[v], c[v]);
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
    z[v] = times_plus(sum[v], z[v], c[v]);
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
void VARIANT(bb_differentials)(const BbFormula *formula, const BbView *view, BbSlice orbits,
                               BbDifferentials *differentials, const BbHalt *halt);
void VARIANT(bb_trace)(const BbFormula *formula, const BbBundleStart *start, int steps,
                       BbBundleZ *points);
