/* The instructions that a typed formula is compiled to. They are for a machine with one complex
 * accumulator, which holds z at the start and the next z at the end. */
#pragma once

#include "kernel/constants.h"

#include <glib.h>

/* What each operation makes of the accumulator `z`, given the instruction's `slot`, `number` and
 * `fold`. The processor's interpreter and the OpenCL source are both generated from these lists. */
// clang-format off
#define BB_OPERATIONS(X) \
  X(LOAD, slot) \
  X(LOAD_NUMBER, number) \
  X(ADD, plus(z, slot)) \
  X(ADD_NUMBER, plus(z, number)) \
  X(ADD_MULTIPLE, times_plus(number, slot, z)) \
  X(MULTIPLY, times(z, slot)) \
  X(MULTIPLY_NUMBER, times(z, number)) \
  X(SQUARE, square(z)) \
  X(SQUARE_ADD, square_plus(z, slot)) \
  X(SQUARE_ADD_NUMBER, square_plus(z, number)) \
  X(FOLD, folded(z, fold[0], fold[1]))

/* The processor has these only in double precision. LOG_OF_BASE is finite at 0, so that 0^w is 0 and 0^0 is 1.
 * The last two take a real number, which is far quicker. */
#define BB_FUNCTIONS(X) \
  X(INVERT, complex_invert(z)) \
  X(MODULUS, complex_modulus(z)) \
  X(EXP, complex_exp(z)) \
  X(LOG, complex_log(z)) \
  X(LOG_OF_BASE, complex_log_of_base(z)) \
  X(SQRT, complex_sqrt(z)) \
  X(SIN, complex_sin(z)) \
  X(COS, complex_cos(z)) \
  X(TAN, complex_tan(z)) \
  X(REAL_SIN, real_sin(z)) \
  X(REAL_COS, real_cos(z))

#define BB_OP_NAME(name, value) BB_OP_##name,
typedef enum {
  BB_OPERATIONS(BB_OP_NAME)
  BB_OP_STORE,    /* the accumulator goes into the slot */
  BB_OP_REMEMBER, /* the z of this step becomes p */
  BB_FUNCTIONS(BB_OP_NAME)
  BB_OPS
} BbOp;
// clang-format on

typedef struct {
  guint16 op, slot;
  guint16 fold[2];
  double number[2];
} BbInstruction;

/* Programs never change and are never freed, and equal ones are one object. So a BbFormula stays
 * plain data. */
typedef struct BbProgram {
  int count;
  gboolean remembers; /* it uses p */
  BbInstruction code[];
} BbProgram;
