/* One iteration of the formula, shared by all kernels so that they follow the very same orbit. */
#pragma once

#include "orbit/kernel.h"
#include "orbit/vector/lanes.h"

/* These build on the lanes. */
#include "formula/interpreter.h"
#include "kernel/hit.h"
#include "kernel/polynomial.h"

/* Kernels look for a halt once in this many iterations. */
enum { HALT_INTERVAL = 4096 };

/* Each has loops of its own. FOLDED_SQUARE is a quicker way to the same bits as TYPED. */
typedef enum { QUADRATIC, POLYNOMIAL, TYPED, FOLDED_SQUARE } Kind;

/* One that serves in any loop. */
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

/* For FOLDED_SQUARE: replaces c by what is to be added. */
INLINE void prepare_addend(const BbFormula *formula, Kind kind, Complex *c, int count) {
  UNROLLED
  for (int v = 0; v < count; v++)
    if (kind == FOLDED_SQUARE && formula->square.adds_number)
      c[v] = (Complex){splat(formula->square.number[0]), splat(formula->square.number[1])};
}

/* The signs of the parts matter only in their product. */
INLINE Complex folded_square_plus(const int fold[2], Complex z, Complex c) {
  const Reals twice = splat((fold[0] ^ fold[1]) & BB_FOLD_NEGATE ? -2 : 2);
  return (Complex){mul_add(z.re, z.re, mul_add(-z.im, z.im, c.re)),
                   mul_add(folded_part(z.re, fold[0] & BB_FOLD_ABS) * twice,
                           folded_part(z.im, fold[1] & BB_FOLD_ABS), c.im)};
}

/* Advances `count` vectors. Several at once hide the latency of each one's arithmetic.
 * `kind` and `count` must be constants, for the compiler to build a loop for them. */
INLINE void step(const BbFormula *formula, Kind kind, Complex *z, const Complex *c, Complex *slots,
                 int count) {
  if (kind == TYPED) {
    interpret(formula->program, z, slots, count);
    return;
  }
  if (kind == QUADRATIC || kind == FOLDED_SQUARE) {
    UNROLLED
    for (int v = 0; v < count; v++)
      z[v] = kind == QUADRATIC ? square_plus(z[v], c[v])
                               : folded_square_plus(formula->square.fold, z[v], c[v]);
    return;
  }
  polynomial_step(formula->a, formula->degree, formula->conjugate, z, c, count);
}

void VARIANT(bb_admit)(const BbFormula *formula, const BbSeeds *seeds, int first, int count,
                       BbOrbitList *to);
void VARIANT(bb_light)(const BbPaint *paint, const BbSeeds *seeds, int first, guint8 *colors);
void VARIANT(bb_advance)(const BbFormula *formula, BbSlice orbits, const BbStage *stage,
                         const BbHalt *halt);
void VARIANT(bb_drop_interior)(BbSlice orbits, int period, BbOrbitList *scratch, BbOrbitList *rest);
int VARIANT(bb_replay)(const BbFormula *formula, const BbView *view, BbSlice orbits,
                       const guint32 *tags, BbHits *hits, const BbHalt *halt);
void VARIANT(bb_differentials)(const BbFormula *formula, const BbView *view, BbSlice orbits,
                               BbDifferentials *differentials, const BbHalt *halt);
int VARIANT(bb_replay_styled)(const BbFormula *formula, const BbView *view, BbSlice orbits,
                              const guint32 *tags, BbHits *hits, const BbHalt *halt);
void VARIANT(bb_differentials_styled)(const BbFormula *formula, const BbView *view, BbSlice orbits,
                                      BbDifferentials *differentials, const BbHalt *halt);
void VARIANT(bb_trace)(const BbFormula *formula, const BbBundleStart *start, int steps,
                       BbBundleZ *points);
