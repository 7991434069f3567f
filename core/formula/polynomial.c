/* Multiplies a formula out, to see whether it is one of the polynomials that have a path of their
 * own. */
#include "formula/terms.h"

#include <math.h>

static const double LARGEST_FACTOR = 1000; /* as for the setting */

/* a[0] + a[1]·w + … + of_c·c, where w is z or its conjugate. */
typedef struct {
  gboolean valid, conjugate;
  double a[BB_MAX_DEGREE + 1], of_c;
} Polynomial;

static int degree_of(const Polynomial *p) {
  int degree = BB_MAX_DEGREE;
  while (degree && p->a[degree] == 0)
    degree--;
  return degree;
}

/* One with no terms yet, if the two can meet. */
static Polynomial joined(const Polynomial *p, const Polynomial *q) {
  return (Polynomial){p->valid && q->valid &&
                          (p->conjugate == q->conjugate || !degree_of(p) || !degree_of(q)),
                      degree_of(p) ? p->conjugate : q->conjugate};
}

static Polynomial sum(Polynomial p, Polynomial q) {
  Polynomial result = joined(&p, &q);
  for (int k = 0; k <= BB_MAX_DEGREE; k++)
    result.a[k] = p.a[k] + q.a[k];
  result.of_c = p.of_c + q.of_c;
  return result;
}

static Polynomial product(Polynomial p, Polynomial q) {
  Polynomial result = joined(&p, &q);
  if (degree_of(&p) + degree_of(&q) > BB_MAX_DEGREE ||
      (p.of_c != 0 && (degree_of(&q) || q.of_c != 0)) || (q.of_c != 0 && degree_of(&p)))
    return (Polynomial){FALSE};
  for (int j = 0; j <= degree_of(&p); j++)
    for (int k = 0; k <= degree_of(&q); k++)
      result.a[j + k] += p.a[j] * q.a[k];
  result.of_c = p.of_c * q.a[0] + q.of_c * p.a[0];
  return result;
}

static Polynomial expand(const BbInstruction *what, Polynomial left, Polynomial right) {
  const Polynomial number = {what->number[1] == 0, FALSE, {what->number[0]}};
  switch (what->op) {
  case BB_OP_LOAD:
    return (Polynomial){
        what->slot != BB_SLOT_P, FALSE, {0, what->slot == BB_SLOT_Z}, what->slot == BB_SLOT_C};
  case BB_OP_LOAD_NUMBER:
    return number;
  case BB_OP_ADD:
    return sum(left, right);
  case BB_OP_MULTIPLY:
    return product(left, right);
  case BB_OP_MULTIPLY_NUMBER:
    return product(number, left);
  case BB_OP_SQUARE:
    right = left;
    for (int n = 1; n < (int)what->number[0] && right.valid; n++)
      right = product(right, left);
    return right;
  case BB_OP_FOLD: /* A change of signs is ±w or ± its conjugate. */
    left.conjugate ^= what->fold[0] != what->fold[1];
    left.valid &= (what->fold[0] | what->fold[1]) == BB_FOLD_NEGATE && left.of_c == 0;
    return product((Polynomial){TRUE, FALSE, {what->fold[0] ? -1 : 1}}, left);
  default:
    return (Polynomial){FALSE};
  }
}

int bb_terms_as_polynomial(const GArray *terms, double factors[BB_MAX_DEGREE],
                           gboolean *conjugate) {
  g_autofree Polynomial *expanded = g_new0(Polynomial, terms->len);
  for (int i = 0; i < (int)terms->len; i++) {
    const BbTerm *term = bb_term_at(terms, i);
    expanded[i] = expand(&term->what, expanded[MAX(term->left, 0)], expanded[MAX(term->right, 0)]);
  }
  const Polynomial *whole = &expanded[terms->len - 1];
  const int degree = MAX(degree_of(whole), 1);
  gboolean fits = whole->valid && whole->of_c == 1 && whole->a[0] == 0;
  for (int k = 1; k <= degree; k++)
    fits &= fabs(whole->a[k]) <= LARGEST_FACTOR;
  if (!fits)
    return 0;
  for (int k = 1; k <= degree; k++)
    factors[k - 1] = whole->a[k];
  *conjugate = whole->conjugate;
  return degree;
}
