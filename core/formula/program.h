/* Compiles a typed formula's terms into instructions. */
#pragma once

#include "kernel/instructions.h"

/* From the BbTerm of terms.h. */
const BbProgram *bb_program_compile(const GArray *terms);

/* The time of a step, where that of z² + c is 1. */
double bb_program_cost(const BbProgram *program);

/* A program that only changes the signs of z's parts, squares it, and adds c or a number. The
 * Burning Ship, its relatives and their Julia sets are such, and have loops of their own. */
typedef struct {
  gboolean used; /* FALSE for any other program */
  int fold[2];   /* BB_FOLD_ABS and BB_FOLD_NEGATE, for each part */
  gboolean adds_number;
  double number[2];
} BbFoldedSquare;

BbFoldedSquare bb_program_as_folded_square(const BbProgram *program);
