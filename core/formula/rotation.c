/* When the variables are multiplied by a power of i, a term is multiplied by a power of i too, or
 * by nothing simple. That exponent follows from those of its arguments. */
#include "formula/rotation.h"

#include <math.h>

enum { NONE = -1 };

static int exponent_of_fold(const guint16 fold[2], int argument) {
  const int either = fold[0] | fold[1];
  const int kept = BB_FOLD_ABS | BB_FOLD_ZERO;
  if (!(either & kept))
    return fold[0] == fold[1] ? argument : -argument & 3;
  if (argument != 2)
    return NONE;
  return !(either & BB_FOLD_ABS) ? 2 : (fold[0] & kept) && (fold[1] & kept) ? 0 : NONE;
}

static int exponent_of(const BbInstruction *what, int left, int right) {
  if (left == NONE || right == NONE || (left == 0 && right == 0))
    return MIN(left, right);
  switch (what->op) {
  case BB_OP_ADD:
    return left == right ? left : NONE;
  case BB_OP_MULTIPLY:
    return (left + right) & 3;
  case BB_OP_MULTIPLY_NUMBER:
    return left;
  case BB_OP_SQUARE:
    return left * (int)fmod(what->number[0], 4) & 3;
  case BB_OP_FOLD:
    return exponent_of_fold(what->fold, left);
  case BB_OP_MODULUS:
    return 0;
  case BB_OP_INVERT:
    return -left & 3;
  case BB_OP_COS:
  case BB_OP_REAL_COS:
    return left == 2 ? 0 : NONE;
  case BB_OP_SIN:
  case BB_OP_REAL_SIN:
  case BB_OP_TAN:
    return left == 2 ? 2 : NONE;
  default:
    return NONE;
  }
}

static int exponent_of_whole(const GArray *terms, int of_z, int of_c) {
  g_autofree int *exponents = g_new0(int, terms->len);
  for (guint i = 0; i < terms->len; i++) {
    const BbTerm *term = bb_term_at(terms, (int)i);
    if (term->left >= 0)
      exponents[i] = exponent_of(&term->what, exponents[term->left],
                                 exponents[term->right >= 0 ? term->right : term->left]);
    else if (term->what.op == BB_OP_LOAD)
      exponents[i] = term->what.slot == BB_SLOT_C ? of_c : of_z;
  }
  return exponents[terms->len - 1];
}

int bb_turns_of_terms(const GArray *terms) {
  return exponent_of_whole(terms, 1, 1) == 1 ? 4 : exponent_of_whole(terms, 2, 2) == 2 ? 2 : 1;
}

gboolean bb_terms_are_even(const GArray *terms) {
  return exponent_of_whole(terms, 2, 0) == 0;
}

int bb_turns_of_polynomial(const double *factors, int degree, gboolean conjugate) {
  int turns = 4;
  for (int power = 1; power <= degree; power++)
    while (factors[power - 1] != 0 && (conjugate ? power + 1 : power - 1) % turns)
      turns /= 2;
  return turns;
}
