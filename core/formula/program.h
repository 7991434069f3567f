/* Compiles a typed formula's terms into instructions. */
#pragma once

#include "kernel/instructions.h"

/* From the BbTerm of terms.h. */
const BbProgram *bb_program_compile(const GArray *terms);

/* The time of a step, where that of z² + c is 1. */
double bb_program_cost(const BbProgram *program);
