#include "settings/formula.h"

#include "base/angle.h"
#include "formula/expression.h"
#include "formula/terms.h"
#include "text/words.h"

#include <math.h>

G_STATIC_ASSERT((int)BB_MAX_DEGREE == BB_MAX_LIST);

gboolean bb_formula_uses(const BbValues *values, BbNodeKind variable) {
  return bb_expression_uses(values->formula, variable);
}

char *bb_formula_text(const BbValues *values) {
  if (values->formula[0])
    return g_strdup(values->formula);
  GString *text = g_string_new(NULL);
  for (int k = values->coefficients.n - 1; k >= 0; k--) {
    const double factor = values->coefficients.v[k];
    if (factor == 0)
      continue;
    g_string_append(text, text->len ? factor < 0 ? " - " : " + " : factor < 0 ? "-" : "");
    if (fabs(factor) != 1) {
      bb_number_append(text, fabs(factor));
      g_string_append_c(text, '*');
    }
    g_string_append(text, values->conjugate ? "conj(z)" : "z");
    if (k)
      g_string_append_printf(text, "^%d", k + 1);
  }
  g_string_append(text, text->len ? " + c" : "c");
  return g_string_free(text, FALSE);
}

static GArray *terms_of(const char *text, gboolean conjugate, const BbValues *values) {
  BbConstants constants = {.conjugate = conjugate};
  for (int i = 0; i < 2; i++) {
    const BbParameter *given = &values->parameters[i];
    const BbAngle angle = bb_angle_of(given->angle);
    constants.parameters[i][0] = given->value[0] + given->radius * angle.cos;
    constants.parameters[i][1] = given->value[1] + given->radius * angle.sin;
  }
  return bb_terms_of(text, &constants);
}

GArray *bb_formula_terms(const BbValues *values) {
  return terms_of(values->formula, values->conjugate, values);
}

GArray *bb_plot_terms(const BbValues *values) {
  return terms_of(values->plot, FALSE, values);
}

gboolean bb_take_polynomial(BbValues *values, const GArray *terms) {
  BbList list = {0};
  list.n = bb_terms_as_polynomial(terms, list.v, &values->conjugate);
  if (list.n == 0)
    return FALSE;
  values->coefficients = list;
  values->formula[0] = '\0';
  return TRUE;
}

gboolean bb_formula_to_coefficients(BbValues *values) {
  g_autoptr(GArray) terms = values->formula[0] ? bb_formula_terms(values) : NULL;
  return !terms || bb_take_polynomial(values, terms);
}
