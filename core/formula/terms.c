#include "formula/terms.h"

#include "formula/expression.h"
#include "formula/scalar.h"

#include <math.h>

enum { HIGHEST_WHOLE_POWER = 1024, EITHER = BB_CONJUGATES | BB_NEGATES_CONJUGATE };

static gboolean is_op(const GArray *terms, int term, BbOp op) {
  return bb_term_at(terms, term)->what.op == op;
}

static int symmetry_of_number(const double number[2]) {
  return (number[1] == 0 ? BB_CONJUGATES : 0) | (number[0] == 0 ? BB_NEGATES_CONJUGATE : 0);
}

static int symmetry_of_product(int a, int b) {
  const int crossed = (b & BB_CONJUGATES ? BB_NEGATES_CONJUGATE : 0) | (b >> 1);
  return (a & b ? BB_CONJUGATES : 0) | (a & crossed ? BB_NEGATES_CONJUGATE : 0);
}

/* One part of the argument changes its sign, and the other keeps it. */
static int symmetry_of_fold(const guint16 fold[2], int argument) {
  const int changing = argument == BB_CONJUGATES;
  if (!argument || argument == EITHER || !(fold[changing] & BB_FOLD_ABS))
    return argument;
  return fold[!changing] & BB_FOLD_ZERO ? EITHER - argument : 0;
}

static int symmetry_of(const BbInstruction *what, const BbTerm *left, const BbTerm *right) {
  switch (what->op) {
  case BB_OP_ADD:
    return left->symmetry & right->symmetry;
  case BB_OP_MULTIPLY:
    return symmetry_of_product(left->symmetry, right->symmetry);
  case BB_OP_MULTIPLY_NUMBER:
    return symmetry_of_product(left->symmetry, symmetry_of_number(what->number));
  case BB_OP_FOLD:
    return symmetry_of_fold(what->fold, left->symmetry);
  case BB_OP_SQUARE:
    return fmod(what->number[0], 2) != 0 || !left->symmetry ? left->symmetry : BB_CONJUGATES;
  case BB_OP_MODULUS:
  case BB_OP_COS:
  case BB_OP_REAL_COS:
    return left->symmetry ? BB_CONJUGATES : 0;
  case BB_OP_EXP:
    return left->symmetry & BB_CONJUGATES;
  case BB_OP_INVERT:
  case BB_OP_SIN:
  case BB_OP_REAL_SIN:
  case BB_OP_TAN:
    return left->symmetry;
  default: /* On its cut, a principal value is not symmetric. A modulus keeps clear of that. */
    return left->what.op == BB_OP_MODULUS ? left->symmetry : 0;
  }
}

static void describe(BbTerm *term, const BbTerm *left, const BbTerm *right) {
  const BbInstruction *what = &term->what;
  const BbOp op = what->op;
  term->symmetry = symmetry_of(what, left, right);
  term->real = op == BB_OP_MODULUS || op >= BB_OP_REAL_SIN ||
               (op == BB_OP_FOLD && (what->fold[1] & BB_FOLD_ZERO)) ||
               (left->real && right->real && what->number[1] == 0 && op <= BB_OP_EXP);
  term->degree = op >= BB_OP_INVERT     ? INFINITY
                 : op == BB_OP_MULTIPLY ? left->degree + right->degree
                 : op == BB_OP_SQUARE   ? left->degree * what->number[0]
                                        : MAX(left->degree, right->degree);
}

static gboolean is_same(const BbTerm *a, const BbTerm *b) {
  return a->left == b->left && a->right == b->right && a->what.op == b->what.op &&
         a->what.slot == b->what.slot && a->what.fold[0] == b->what.fold[0] &&
         a->what.fold[1] == b->what.fold[1] && a->what.number[0] == b->what.number[0] &&
         a->what.number[1] == b->what.number[1];
}

/* Equal terms are one, so that their numbers can be compared. */
static int put(GArray *terms, BbTerm term) {
  for (guint i = 0; i < terms->len; i++)
    if (is_same(bb_term_at(terms, (int)i), &term))
      return (int)i;
  if (term.left >= 0)
    describe(&term, bb_term_at(terms, term.left),
             bb_term_at(terms, MAX(term.left * (term.right < 0), term.right)));
  g_array_append_val(terms, term);
  return (int)terms->len - 1;
}

static int number(GArray *terms, double re, double im) {
  const BbInstruction what = {BB_OP_LOAD_NUMBER, .number = {re + 0.0, im + 0.0}};
  return put(terms, (BbTerm){what, -1, -1, symmetry_of_number(what.number), im == 0});
}

static int variable(GArray *terms, int slot) {
  return put(terms, (BbTerm){{BB_OP_LOAD, slot}, -1, -1, BB_CONJUGATES, FALSE, 1});
}

static int apply(GArray *terms, BbInstruction what, int argument) {
  if (!is_op(terms, argument, BB_OP_LOAD_NUMBER))
    return put(terms, (BbTerm){what, argument, -1});
  const double *given = bb_term_at(terms, argument)->what.number;
  double value[2] = {given[0], given[1]};
  bb_instruction_apply(what, value);
  return number(terms, value[0], value[1]);
}

static int call(GArray *terms, BbOp op, int argument) {
  if (bb_term_at(terms, argument)->real && (op == BB_OP_SIN || op == BB_OP_COS))
    op = op == BB_OP_SIN ? BB_OP_REAL_SIN : BB_OP_REAL_COS;
  return apply(terms, (BbInstruction){op}, argument);
}

static int fold(GArray *terms, int re, int im, int argument) {
  const BbTerm inner = *bb_term_at(terms, argument);
  BbInstruction what = {BB_OP_FOLD, .fold = {re, im}};
  for (int i = 0; inner.what.op == BB_OP_FOLD && i < 2; i++) {
    const int both = what.fold[i] | inner.what.fold[i];
    what.fold[i] = both & BB_FOLD_ZERO          ? BB_FOLD_ZERO
                   : what.fold[i] & BB_FOLD_ABS ? what.fold[i]
                                                : what.fold[i] ^ inner.what.fold[i];
  }
  argument = inner.what.op == BB_OP_FOLD ? inner.left : argument;
  return what.fold[0] || what.fold[1] ? apply(terms, what, argument) : argument;
}

static int scale(GArray *terms, double re, double im, int argument) {
  BbInstruction what = {BB_OP_MULTIPLY_NUMBER, .number = {re, im}};
  const BbTerm inner = *bb_term_at(terms, argument);
  if (inner.what.op == BB_OP_MULTIPLY_NUMBER) {
    bb_instruction_apply(inner.what, what.number);
    argument = inner.left;
  }
  if (what.number[1] == 0 && what.number[0] == -1 && is_op(terms, argument, BB_OP_FOLD))
    return fold(terms, BB_FOLD_NEGATE, BB_FOLD_NEGATE, argument);
  if (what.number[1] == 0 && what.number[0] == 0 && isfinite(bb_term_at(terms, argument)->degree))
    return number(terms, 0, 0);
  return what.number[1] == 0 && what.number[0] == 1 ? argument : apply(terms, what, argument);
}

static int multiply(GArray *terms, int left, int right) {
  if (is_op(terms, left, BB_OP_LOAD_NUMBER) || is_op(terms, right, BB_OP_LOAD_NUMBER)) {
    const gboolean first = is_op(terms, left, BB_OP_LOAD_NUMBER);
    const BbInstruction factor = bb_term_at(terms, first ? left : right)->what;
    return scale(terms, factor.number[0], factor.number[1], first ? right : left);
  }
  return left == right ? put(terms, (BbTerm){{BB_OP_SQUARE, .number = {2}}, left, -1})
                       : put(terms, (BbTerm){{BB_OP_MULTIPLY}, left, right});
}

/* The two parts of one number, each folded, come together again: abs(x) + i·abs(y). */
static int add(GArray *terms, int left, int right) {
  const BbTerm a = *bb_term_at(terms, left);
  const BbTerm b = *bb_term_at(terms, right);
  if (a.what.op == BB_OP_LOAD_NUMBER && b.what.op == BB_OP_LOAD_NUMBER)
    return number(terms, a.what.number[0] + b.what.number[0], a.what.number[1] + b.what.number[1]);
  for (int i = 0; a.what.op == BB_OP_FOLD && b.what.op == BB_OP_FOLD && a.left == b.left && i < 2;
       i++)
    if (a.what.fold[i] == BB_FOLD_ZERO && b.what.fold[!i] == BB_FOLD_ZERO)
      return fold(terms, (i ? a : b).what.fold[0], (i ? b : a).what.fold[1], a.left);
  const int zero = number(terms, 0, 0);
  return left == zero    ? right
         : right == zero ? left
                         : put(terms, (BbTerm){{BB_OP_ADD}, left, right});
}

static int imaginary_part(GArray *terms, int argument) {
  const int part = scale(terms, 0, -1, fold(terms, BB_FOLD_ZERO, 0, argument));
  g_array_index(terms, BbTerm, part).real = TRUE;
  return part;
}

static int modulus(GArray *terms, int argument) {
  const BbTerm outer = *bb_term_at(terms, argument);
  if (outer.what.op == BB_OP_MULTIPLY_NUMBER && outer.what.number[0] == 0 &&
      is_op(terms, outer.left, BB_OP_FOLD) &&
      bb_term_at(terms, outer.left)->what.fold[0] == BB_FOLD_ZERO)
    return scale(terms, fabs(outer.what.number[1]), 0,
                 imaginary_part(terms, fold(terms, 0, BB_FOLD_ABS, outer.left)));
  return outer.real ? fold(terms, BB_FOLD_ABS, BB_FOLD_ZERO, argument)
                    : call(terms, BB_OP_MODULUS, argument);
}

static int power(GArray *terms, int base, int exponent) {
  const BbInstruction given = bb_term_at(terms, exponent)->what;
  const double whole = fabs(given.number[0]);
  if (given.op != BB_OP_LOAD_NUMBER || given.number[1] != 0 || whole != floor(whole) ||
      whole > HIGHEST_WHOLE_POWER)
    return call(terms, BB_OP_EXP, multiply(terms, exponent, call(terms, BB_OP_LOG_OF_BASE, base)));
  int result = whole == 0 ? number(terms, 1, 0) : base;
  if (whole > 1 && !is_op(terms, base, BB_OP_LOAD_NUMBER))
    result = put(terms, (BbTerm){{BB_OP_SQUARE, .number = {whole}}, base, -1});
  else if (whole > 1) {
    const BbInstruction times = {BB_OP_MULTIPLY_NUMBER,
                                 .number = {bb_term_at(terms, base)->what.number[0],
                                            bb_term_at(terms, base)->what.number[1]}};
    double value[2] = {1, 0};
    for (int n = 0; n < (int)whole; n++)
      bb_instruction_apply(times, value);
    result = number(terms, value[0], value[1]);
  }
  return given.number[0] < 0 ? call(terms, BB_OP_INVERT, result) : result;
}

static int leaf(GArray *terms, const BbNode *node, const BbConstants *constants) {
  if (node->kind == BB_NODE_NUMBER)
    return number(terms, node->value[0], node->value[1]);
  if (node->kind == BB_NODE_A || node->kind == BB_NODE_B) {
    const double *given = constants->parameters[node->kind - BB_NODE_A];
    return number(terms, given[0], given[1]);
  }
  if (node->kind == BB_NODE_C || node->kind == BB_NODE_P)
    return variable(terms, node->kind == BB_NODE_C ? BB_SLOT_C : BB_SLOT_P);
  const int z =
      fold(terms, 0, constants->conjugate ? BB_FOLD_NEGATE : 0, variable(terms, BB_SLOT_Z));
  return node->kind == BB_NODE_X   ? fold(terms, 0, BB_FOLD_ZERO, z)
         : node->kind == BB_NODE_Y ? imaginary_part(terms, z)
                                   : z;
}

/* The hyperbolic functions are the circular ones, turned by a right angle. */
static int combine(GArray *terms, BbNodeKind kind, int left, int right) {
  static const BbOp FUNCTIONS[] = {BB_OP_EXP, BB_OP_LOG, BB_OP_SQRT,
                                   BB_OP_SIN, BB_OP_COS, BB_OP_TAN};
  switch (kind) {
  case BB_NODE_ADD:
    return add(terms, left, right);
  case BB_NODE_SUBTRACT:
    return add(terms, left, scale(terms, -1, 0, right));
  case BB_NODE_MULTIPLY:
    return multiply(terms, left, right);
  case BB_NODE_DIVIDE:
    return multiply(terms, left, call(terms, BB_OP_INVERT, right));
  case BB_NODE_POWER:
    return power(terms, left, right);
  case BB_NODE_NEGATE:
    return scale(terms, -1, 0, left);
  case BB_NODE_CONJ:
    return fold(terms, 0, BB_FOLD_NEGATE, left);
  case BB_NODE_RE:
    return fold(terms, 0, BB_FOLD_ZERO, left);
  case BB_NODE_IM:
    return imaginary_part(terms, left);
  case BB_NODE_ABS:
  case BB_NODE_CABS:
    return modulus(terms, left);
  case BB_NODE_SQR:
    return power(terms, left, number(terms, 2, 0));
  case BB_NODE_COSH:
    return call(terms, BB_OP_COS, scale(terms, 0, 1, left));
  case BB_NODE_SINH:
  case BB_NODE_TANH:
    return scale(
        terms, 0, -1,
        call(terms, kind == BB_NODE_SINH ? BB_OP_SIN : BB_OP_TAN, scale(terms, 0, 1, left)));
  default:
    return call(terms, FUNCTIONS[kind - BB_NODE_EXP], left);
  }
}

GArray *bb_terms_of(const char *text, const BbConstants *constants) {
  g_autoptr(GArray) nodes = bb_expression_parse(text, NULL);
  GArray *terms = g_array_new(FALSE, FALSE, sizeof(BbTerm));
  g_autofree int *term_of = g_new0(int, nodes ? nodes->len : 0);
  /* A formula that was never checked escapes at once. */
  int whole = nodes ? 0 : number(terms, NAN, NAN);
  for (guint i = 0; nodes && i < nodes->len; i++) {
    const BbNode *node = &g_array_index(nodes, BbNode, i);
    whole = term_of[i] = node->kind < BB_NODE_ADD ? leaf(terms, node, constants)
                                                  : combine(terms, node->kind, term_of[node->left],
                                                            term_of[node->right]);
  }
  return g_array_set_size(terms, whole + 1);
}
