/* Runs a program on several vectors at once, so that the choice of each instruction costs little.
 * The accumulator stays in registers. */
#pragma once

#include "kernel/complex.h"

#include <math.h>

#if !BB_SINGLE
#include "kernel/elementary.h"
#include "kernel/instructions.h"

#define CALL(name, value)                                                                          \
  case BB_OP_##name:                                                                               \
    for (int v = 0; v < count; v++) {                                                              \
      const Complex z = arguments[v];                                                              \
      arguments[v] = (value);                                                                      \
    }                                                                                              \
    break;

/* One copy of these serves all of a file's loops. */
G_GNUC_UNUSED __attribute__((noinline)) static void call_function(BbOp op, Complex *arguments,
                                                                  int count) {
  switch (op) {
    BB_FUNCTIONS(CALL)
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

#define OPERATE(name, value)                                                                       \
  case BB_OP_##name:                                                                               \
    UNROLLED                                                                                       \
    for (int v = 0; v < count; v++) {                                                              \
      G_GNUC_UNUSED const Complex z = accumulator[v], slot = operand[v],                           \
                                  number = number_of(instruction);                                 \
      accumulator[v] = (value);                                                                    \
    }                                                                                              \
    break;

/* `slots` has `count` vectors for each slot. The last serves to pass a function its argument. */
INLINE void execute(const BbInstruction *instruction, Complex *accumulator, Complex *slots,
                    int count) {
  Complex *operand = slots + (gsize)instruction->slot * count;
  const guint16 *fold = instruction->fold;
  switch (instruction->op) {
    BB_OPERATIONS(OPERATE)
  case BB_OP_STORE:
    copy(operand, accumulator, count);
    break;
  case BB_OP_REMEMBER:
    copy(slots + (gsize)BB_SLOT_P * count, slots + (gsize)BB_SLOT_Z * count, count);
    break;
  default:
    operand = slots + (gsize)(BB_SLOTS - 1) * count;
    copy(operand, accumulator, count);
    call_function(instruction->op, operand, count);
    copy(accumulator, operand, count);
  }
}

INLINE void interpret(const BbProgram *program, Complex *z, Complex *slots, int count) {
  for (const BbInstruction *at = program->code, *end = at + program->count; at < end; at++)
    execute(at, z, slots, count);
}
