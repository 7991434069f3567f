/* The formula that the settings give, whether it was typed or is a list of coefficients. */
#pragma once

#include "formula/node.h"
#include "settings/values.h"

/* Whether the settings have a typed formula with this variable. */
gboolean bb_formula_uses(const BbValues *values, BbNodeKind variable);

/* The typed formula, or else the polynomial as it could be typed. The caller frees it. */
char *bb_formula_text(const BbValues *values);

/* The BbTerm of a typed formula, with the settings' numbers for a and b. The caller unreferences
 * the array. */
GArray *bb_formula_terms(const BbValues *values);

/* The same for a `plot` that is not empty. */
GArray *bb_plot_terms(const BbValues *values);

/* If these terms are a polynomial that the coefficients can hold, puts it there and drops the text.
 */
gboolean bb_take_polynomial(BbValues *values, const GArray *terms);

/* Does that for the settings' own formula. TRUE if they have coefficients afterwards. */
gboolean bb_formula_to_coefficients(BbValues *values);
