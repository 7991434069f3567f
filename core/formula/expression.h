/* Parses a typed formula into a syntax tree. docs/formulas.md has its grammar. */
#pragma once

#include "formula/node.h"

enum { BB_MAX_NESTING = 32 };

/* The BbNode of valid UTF-8, each after its arguments; or NULL, with the fault if that is not NULL.
 * It must be zeroed. The caller unreferences the array. */
GArray *bb_expression_parse(const char *text, BbFault *fault);

/* For the settings table. An empty text passes. */
gboolean bb_expression_check(const char *text, GError **error);
