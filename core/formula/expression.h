/* Parses a typed formula into a syntax tree. docs/formulas.md has its grammar. */
#pragma once

#include "formula/node.h"

enum { BB_MAX_NESTING = 32 };

/* The BbNode of valid UTF-8, each after its arguments; or NULL, with the fault if that is not NULL.
 * It must be zeroed. The caller unreferences the array. */
GArray *bb_expression_parse(const char *text, BbFault *fault);

/* An error is about the setting `key`. An empty text passes. */
gboolean bb_expression_check(const char *key, const char *text, GError **error);

/* Whether the text, which may be empty, has this variable. */
gboolean bb_expression_uses(const char *text, BbNodeKind variable);
