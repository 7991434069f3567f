/* A typed formula, compiled for a machine with one complex accumulator, which holds z at
 * the start and the next z at the end. vector/interpreter.h runs it. */
#pragma once

#include <glib.h>

/* An operand in memory. The rest hold parts of the formula. */
enum { BB_SLOT_C, BB_SLOT_Z, BB_SLOT_P, BB_FREE_SLOTS, BB_SLOTS = BB_FREE_SLOTS + 13 };

typedef enum {
  BB_OP_LOAD,
  BB_OP_LOAD_NUMBER,
  BB_OP_STORE,
  BB_OP_REMEMBER, /* the z of this step becomes p */
  BB_OP_ADD,
  BB_OP_ADD_NUMBER,
  BB_OP_ADD_MULTIPLE, /* the number times the slot */
  BB_OP_MULTIPLY,
  BB_OP_MULTIPLY_NUMBER,
  BB_OP_SQUARE,
  BB_OP_SQUARE_ADD,
  BB_OP_FOLD,
  /* Functions, which exist only in double precision: */
  BB_OP_INVERT,
  BB_OP_MODULUS,
  BB_OP_EXP,
  BB_OP_LOG,
  BB_OP_LOG_OF_BASE, /* finite at 0, so that 0^w is 0 and 0^0 is 1 */
  BB_OP_SQRT,
  BB_OP_SIN,
  BB_OP_COS,
  BB_OP_TAN,
  BB_OP_REAL_SIN, /* of a real number, which is far quicker */
  BB_OP_REAL_COS,
  BB_OPS
} BbOp;

/* What a fold does to the real or the imaginary part. It takes the sign away first. */
enum { BB_FOLD_NEGATE = 1, BB_FOLD_ABS = 2, BB_FOLD_ZERO = 4 };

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

/* From the BbTerm of terms.h. */
const BbProgram *bb_program_compile(const GArray *terms);

/* The time of a step, where that of z² + c is 1. */
double bb_program_cost(const BbProgram *program);

/* One step with the bits of a kernel that has fused multiply-add. */
void bb_program_step(const BbProgram *program, const double c[2], double z[2], double p[2]);

/* The same for one instruction that needs no slot. */
void bb_instruction_apply(BbInstruction instruction, double z[2]);
