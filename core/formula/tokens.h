/* The words of a typed formula. */
#pragma once

#include "formula/node.h"

typedef enum {
  BB_TOKEN_END,
  BB_TOKEN_NUMBER,   /* as it is written, with its `i` */
  BB_TOKEN_NAME,     /* of a variable or a constant */
  BB_TOKEN_FUNCTION, /* its name */
  BB_TOKEN_RAISED,   /* superscript digits */
  BB_TOKEN_BAR,      /* a macron over the letter before */
  BB_TOKEN_SIGN,     /* one of + - * / ^, a bracket, or the comma in pow() */
} BbTokenKind;

typedef struct {
  BbTokenKind kind;
  int start, end; /* bytes of the text */
  char sign;
  BbNode node; /* for a number, a name, a function, or an exponent */
} BbToken;

/* The tokens, of which the last is BB_TOKEN_END; or NULL. The caller unreferences the array. */
GArray *bb_tokenize(const char *text, BbFault *fault);

/* Takes over the reason, and gives FALSE. */
gboolean bb_fault_set(BbFault *fault, int start, int end, char *reason);
