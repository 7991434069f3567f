#include "formula/program.h"

#include "base/threads.h"
#include "formula/terms.h"

#include <string.h>

typedef struct {
  const GArray *terms;
  int *needs; /* the free slots that each term takes */
  GArray *code;
} Compiler;

static void emit(const Compiler *compiler, BbInstruction instruction) {
  GArray *code = compiler->code;
  BbInstruction *last = code->len ? &g_array_index(code, BbInstruction, code->len - 1) : NULL;
  if (last && last->op == BB_OP_SQUARE && instruction.op == BB_OP_ADD)
    *last = (BbInstruction){BB_OP_SQUARE_ADD, instruction.slot};
  else if (last && last->op == BB_OP_SQUARE && instruction.op == BB_OP_ADD_NUMBER)
    *last = (BbInstruction){BB_OP_SQUARE_ADD_NUMBER,
                            .number = {instruction.number[0], instruction.number[1]}};
  else if (last || instruction.op != BB_OP_LOAD || instruction.slot != BB_SLOT_Z)
    g_array_append_val(code, instruction);
}

/* The instruction that adds this term to the accumulator, or multiplies by it, if one can. */
static gboolean as_operand(const Compiler *compiler, BbOp op, int number,
                           BbInstruction *instruction) {
  const BbTerm *term = bb_term_at(compiler->terms, number);
  *instruction = term->what;
  if (term->what.op == BB_OP_MULTIPLY_NUMBER && op == BB_OP_ADD) {
    const BbInstruction *factor = &bb_term_at(compiler->terms, term->left)->what;
    instruction->op = BB_OP_ADD_MULTIPLE;
    instruction->slot = factor->slot;
    return factor->op == BB_OP_LOAD;
  }
  instruction->op = term->what.op == BB_OP_LOAD ? op : BB_OP_ADD_NUMBER;
  return term->left < 0;
}

static void emit_power(const Compiler *compiler, const BbInstruction *base, unsigned power,
                       int free) {
  const int slot = base->op == BB_OP_LOAD ? base->slot : free;
  if (slot == free && (power & (power - 1)))
    emit(compiler, (BbInstruction){BB_OP_STORE, slot});
  for (int bit = (int)g_bit_storage(power) - 2; bit >= 0; bit--) {
    emit(compiler, (BbInstruction){BB_OP_SQUARE});
    if (power >> bit & 1)
      emit(compiler, (BbInstruction){BB_OP_MULTIPLY, slot});
  }
}

/* The operand that needs more slots goes first (Sethi and Ullman, 1970). So 2^n operands need at
 * most n + 1, and a text of BB_MAX_TEXT bytes has room. */
// NOLINTNEXTLINE(misc-no-recursion): as deep as the text is long
static void emit_term(const Compiler *compiler, int number, int free) {
  const BbTerm *term = bb_term_at(compiler->terms, number);
  const BbOp op = term->what.op;
  BbInstruction last = term->what;
  if (term->left < 0) {
    emit(compiler, last);
    return;
  }
  if (term->right < 0 || as_operand(compiler, op, term->right, &last)) {
    emit_term(compiler, term->left, free);
  } else if (as_operand(compiler, op, term->left, &last)) {
    emit_term(compiler, term->right, free);
  } else {
    const gboolean swapped = compiler->needs[term->right] > compiler->needs[term->left];
    emit_term(compiler, swapped ? term->right : term->left, free);
    emit(compiler, (BbInstruction){BB_OP_STORE, free});
    emit_term(compiler, swapped ? term->left : term->right, free + 1);
    last = (BbInstruction){op, free};
  }
  if (op == BB_OP_SQUARE)
    emit_power(compiler, &bb_term_at(compiler->terms, term->left)->what, (unsigned)last.number[0],
               free);
  else
    emit(compiler, last);
}

static gboolean reads(const GArray *code, int slot) {
  for (guint i = 0; i < code->len; i++)
    if (g_array_index(code, BbInstruction, i).slot == slot)
      return TRUE;
  return FALSE;
}

static const BbProgram *intern(const GArray *code, gboolean remembers) {
  static GMutex mutex;
  static GHashTable *all;
  const gsize size = code->len * sizeof(BbInstruction);
  g_autoptr(GBytes) key = g_bytes_new(code->data, size);
  bb_lock(&mutex);
  all = all ? all : g_hash_table_new(g_bytes_hash, g_bytes_equal);
  BbProgram *program = g_hash_table_lookup(all, key);
  if (!program) {
    program = g_malloc(sizeof *program + size);
    *program = (BbProgram){(int)code->len, remembers};
    for (guint i = 0; i < code->len; i++)
      program->code[i] = g_array_index(code, BbInstruction, i);
    g_hash_table_insert(all, g_bytes_new_static(program->code, size), program);
  }
  bb_unlock(&mutex);
  return program;
}

const BbProgram *bb_program_compile(const GArray *terms) {
  g_autofree int *needs = g_new0(int, terms->len);
  for (int i = 0; i < (int)terms->len; i++) {
    const BbTerm *term = bb_term_at(terms, i);
    const int left = term->left >= 0 ? needs[term->left] : 0;
    const int right = term->right >= 0 ? needs[term->right] : -1;
    needs[i] = MAX(left == right ? left + 1 : MAX(left, right), term->what.op == BB_OP_SQUARE);
  }
  g_autoptr(GArray) code = g_array_new(FALSE, FALSE, sizeof(BbInstruction));
  emit_term(&(Compiler){terms, needs, code}, (int)terms->len - 1, BB_FREE_SLOTS);
  const gboolean remembers = reads(code, BB_SLOT_P);
  if (remembers || reads(code, BB_SLOT_Z))
    g_array_prepend_vals(code, &(BbInstruction){BB_OP_STORE, BB_SLOT_Z}, 1);
  if (remembers)
    g_array_append_vals(code, &(BbInstruction){BB_OP_REMEMBER}, 1);
  return intern(code, remembers);
}

double bb_program_cost(const BbProgram *program) {
  double cost = 0.3;
  for (int i = 0; i < program->count; i++) {
    const BbOp op = program->code[i].op;
    cost += op < BB_OP_INVERT                          ? 0.5
            : op < BB_OP_EXP                           ? 2
            : op == BB_OP_SQRT || op >= BB_OP_REAL_SIN ? 5
                                                       : 12;
  }
  return cost;
}

BbFoldedSquare bb_program_as_folded_square(const BbProgram *program) {
  const BbInstruction *first = program->code;
  const BbInstruction *last = first + program->count - 1;
  const gboolean folds = program->count == 2 && first->op == BB_OP_FOLD &&
                         !((first->fold[0] | first->fold[1]) & BB_FOLD_ZERO);
  if ((program->count != 1 && !folds) ||
      (last->op != BB_OP_SQUARE_ADD_NUMBER &&
       (last->op != BB_OP_SQUARE_ADD || last->slot != BB_SLOT_C)))
    return (BbFoldedSquare){0};
  return (BbFoldedSquare){TRUE,
                          {first->fold[0], first->fold[1]},
                          last->op == BB_OP_SQUARE_ADD_NUMBER,
                          {last->number[0], last->number[1]}};
}
