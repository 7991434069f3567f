/* Runs a formula's instructions on one number, for the few places that need no speed. */
#pragma once

#include "kernel/instructions.h"

/* One step with the bits of a kernel that has fused multiply-add. */
void bb_program_step(const BbProgram *program, const double c[2], double z[2], double p[2]);

/* The same for one instruction that needs no slot. */
void bb_instruction_apply(BbInstruction instruction, double z[2]);
