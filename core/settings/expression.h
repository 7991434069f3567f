/* A typed formula, as a tree. docs/formulas.md has its grammar. */
#pragma once

#include "settings/values.h"

enum { BB_MAX_NESTING = 32 };

// clang-format off
typedef enum {
  BB_NODE_NUMBER, BB_NODE_Z, BB_NODE_C, BB_NODE_P, BB_NODE_X, BB_NODE_Y, BB_NODE_A, BB_NODE_B,
  BB_NODE_ADD, BB_NODE_SUBTRACT, BB_NODE_MULTIPLY, BB_NODE_DIVIDE, BB_NODE_POWER,
  /* Of one argument: */
  BB_NODE_NEGATE, BB_NODE_CONJ, BB_NODE_RE, BB_NODE_IM, BB_NODE_ABS, BB_NODE_CABS, BB_NODE_SQR,
  BB_NODE_EXP, BB_NODE_LOG, BB_NODE_SQRT,
  BB_NODE_SIN, BB_NODE_COS, BB_NODE_TAN, BB_NODE_SINH, BB_NODE_COSH, BB_NODE_TANH,
} BbNodeKind;
// clang-format on

typedef struct {
  BbNodeKind kind;
  int left, right; /* earlier nodes */
  double value[2];
} BbNode;

/* What is wrong with a text, and at which of its bytes. */
typedef struct {
  int start, end;
  char *reason;         /* translated */
  gboolean complex_abs; /* it is an `abs` of a value that may not be real */
} BbFault;

static inline void bb_fault_clear(BbFault *fault) {
  g_clear_pointer(&fault->reason, g_free);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BbFault, bb_fault_clear)

/* The BbNode of valid UTF-8, each after its arguments; or NULL, with the fault if that is not NULL.
 * It must be zeroed. The caller unreferences the array. */
GArray *bb_expression_parse(const char *text, BbFault *fault);

/* For the settings table. An empty text passes. */
gboolean bb_expression_check(const char *text, GError **error);

/* Whether the settings have a typed formula with this variable. */
gboolean bb_formula_uses(const BbValues *values, BbNodeKind variable);

/* The typed formula, or else the polynomial as it could be typed. The caller frees it. */
char *bb_formula_text(const BbValues *values);
