/* The nodes of a typed formula's syntax tree, and the fault that a text may have instead. */
#pragma once

#include <glib.h>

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
