/* A typed formula with its numbers worked out, in the few operations that kernels have.
 */
#pragma once

#include "kernel/instructions.h"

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

/* What a formula's text leaves open. */
typedef struct {
  double parameters[2][2]; /* a and b */
  gboolean conjugate;      /* z stands for its conjugate */
} BbConstants;

/* BbTerm, of which the last is the whole formula. The caller unreferences the array. */
GArray *bb_terms_of(const char *text, const BbConstants *constants);

static inline const BbTerm *bb_term_at(const GArray *terms, int number) {
  return &g_array_index(terms, BbTerm, number);
}

enum { BB_MAX_DEGREE = 8 };

/* If the formula is c plus a polynomial in z or in its conjugate, writes the factors of its powers
 * from 1 up, and gives its degree. Otherwise it writes nothing, and gives 0. */
int bb_terms_as_polynomial(const GArray *terms, double factors[BB_MAX_DEGREE], gboolean *conjugate);
