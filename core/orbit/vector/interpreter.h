/* Runs a program on several vectors at once, so that the choice of each instruction costs little.
 * The accumulator stays in registers. */
#pragma once

#include "orbit/program.h"
#include "orbit/vector/complex.h"

#include <math.h>

#define EACH(value)                                                                                \
  UNROLLED                                                                                         \
  for (int v = 0; v < count; v++)                                                                  \
    z[v] = (value);                                                                                \
  break

#if !BB_SINGLE
#include "orbit/vector/elementary.h"

#define CALL(op, function)                                                                         \
  case op:                                                                                         \
    for (int v = 0; v < count; v++)                                                                \
      z[v] = function(z[v]);                                                                       \
    break

/* One copy of these serves all of a file's loops. */
G_GNUC_UNUSED __attribute__((noinline)) static void call_function(BbOp op, Complex *z, int count) {
  switch (op) {
    CALL(BB_OP_INVERT, complex_invert);
    CALL(BB_OP_MODULUS, complex_modulus);
    CALL(BB_OP_EXP, complex_exp);
    CALL(BB_OP_LOG, complex_log);
    CALL(BB_OP_LOG_OF_BASE, complex_log_of_base);
    CALL(BB_OP_SQRT, complex_sqrt);
    CALL(BB_OP_SIN, complex_sin);
    CALL(BB_OP_COS, complex_cos);
    CALL(BB_OP_TAN, complex_tan);
    CALL(BB_OP_REAL_SIN, real_sin);
    CALL(BB_OP_REAL_COS, real_cos);
  default:
    break;
  }
}
#else
INLINE void call_function(G_GNUC_UNUSED BbOp op, G_GNUC_UNUSED Complex *z,
                          G_GNUC_UNUSED int count) {
}
#endif

INLINE Complex number_of(const BbInstruction *instruction) {
  return (Complex){splat(instruction->number[0]), splat(instruction->number[1])};
}

INLINE void copy(Complex *to, const Complex *from, int count) {
  UNROLLED
  for (int v = 0; v < count; v++)
    to[v] = from[v];
}

INLINE void fold(const BbInstruction *instruction, Complex *z, int count) {
  /* By the fold: numbers with the bits that are cleared, and then with those that are flipped. */
  static const double SIGNS[][2] = {{0.0, 0.0}, {0.0, -0.0}, {-0.0, 0.0}, {-0.0, -0.0}, {0.0, 0.0}};
  Words keep[2];
  Words flip[2];
  UNROLLED
  for (int i = 0; i < 2; i++) {
    const int kind = instruction->fold[i];
    keep[i] = kind & BB_FOLD_ZERO ? words_of(splat(0)) : ~words_of(splat(SIGNS[kind][0]));
    flip[i] = words_of(splat(SIGNS[kind][1]));
  }
  UNROLLED
  for (int v = 0; v < count; v++)
    z[v] = (Complex){fold_part(z[v].re, keep[0], flip[0]), fold_part(z[v].im, keep[1], flip[1])};
}

/* `slots` has `count` vectors for each slot. The last serves to pass a function its argument. */
INLINE void execute(const BbInstruction *instruction, Complex *z, Complex *slots, int count) {
  Complex *slot = slots + (gsize)instruction->slot * count;
  switch (instruction->op) {
  case BB_OP_LOAD:
    EACH(slot[v]);
  case BB_OP_LOAD_NUMBER:
    EACH(number_of(instruction));
  case BB_OP_STORE:
    copy(slot, z, count);
    break;
  case BB_OP_REMEMBER:
    copy(slots + (gsize)BB_SLOT_P * count, slots + (gsize)BB_SLOT_Z * count, count);
    break;
  case BB_OP_ADD:
    EACH(plus(z[v], slot[v]));
  case BB_OP_ADD_NUMBER:
    EACH(plus(z[v], number_of(instruction)));
  case BB_OP_ADD_MULTIPLE:
    EACH(times_plus(number_of(instruction), slot[v], z[v]));
  case BB_OP_MULTIPLY:
    EACH(times(z[v], slot[v]));
  case BB_OP_MULTIPLY_NUMBER:
    EACH(times(z[v], number_of(instruction)));
  case BB_OP_SQUARE:
    EACH(square(z[v]));
  case BB_OP_SQUARE_ADD:
    EACH(square_plus(z[v], slot[v]));
  case BB_OP_FOLD:
    fold(instruction, z, count);
    break;
  default:
    slot = slots + (gsize)(BB_SLOTS - 1) * count;
    copy(slot, z, count);
    call_function(instruction->op, slot, count);
    copy(z, slot, count);
  }
}

INLINE void interpret(const BbProgram *program, Complex *z, Complex *slots, int count) {
  for (const BbInstruction *at = program->code, *end = at + program->count; at < end; at++)
    execute(at, z, slots, count);
}
