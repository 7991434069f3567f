#include "formula/scalar.h"

#include "formula/one-lane.h"

/* It builds on the lane. */
#include "formula/interpreter.h"

void bb_program_step(const BbProgram *program, const double c[2], double z[2], double p[2]) {
  Complex slots[BB_SLOTS] = {[BB_SLOT_C] = {c[0], c[1]}, [BB_SLOT_P] = {p[0], p[1]}};
  Complex next = {z[0], z[1]};
  interpret(program, &next, slots, 1);
  memcpy(p, &slots[BB_SLOT_P], sizeof next);
  memcpy(z, &next, sizeof next);
}

void bb_instruction_apply(BbInstruction instruction, double z[2]) {
  Complex slots[BB_SLOTS] = {0};
  Complex next = {z[0], z[1]};
  execute(&instruction, &next, slots, 1);
  memcpy(z, &next, sizeof next);
}
