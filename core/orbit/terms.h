/* A typed formula with its numbers worked out, in the few operations that kernels have.
 */
#pragma once

#include "orbit/program.h"
#include "settings/values.h"

/* Sets of what a term does when z, c and p are all conjugated. */
enum { BB_CONJUGATES = 1, BB_NEGATES_CONJUGATE = 2 };

/* Its operation is one of LOAD, LOAD_NUMBER, ADD, MULTIPLY, MULTIPLY_NUMBER, FOLD and the
 * functions; or SQUARE, which here stands for any whole power from 2 up, by `number`. */
typedef struct {
  BbInstruction what;
  int left, right; /* earlier terms, or −1 */
  int symmetry;
  gboolean real;
  double degree; /* as a polynomial in the parts of the variables; infinite if it is none */
} BbTerm;

/* BbTerm, of which the last is the whole formula. The settings must have a typed formula. The
 * caller unreferences the array. */
GArray *bb_terms_of(const BbValues *values);

static inline const BbTerm *bb_term_at(const GArray *terms, int number) {
  return &g_array_index(terms, BbTerm, number);
}

/* Whether the formula is c plus a polynomial that `coefficients` and `conjugate` can hold. */
gboolean bb_terms_as_polynomial(const GArray *terms, BbList *coefficients, int *conjugate);
