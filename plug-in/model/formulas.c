#include "model/formulas.h"

#include "base/error.h"
#include "explore/complete.h"
#include "model/private.h"
#include "orbit/formula.h"
#include "settings/formula.h"

const NamedFormula named_formulas[] = {
    {N_("Mandelbrot"), "z^2 + c"},
    {N_("Tricorn"), "conj(z)^2 + c"},
    {N_("Cubic"), "z^3 + c"},
    {N_("Burning Ship"), "(abs(x) + i*abs(y))^2 + c"},
    {N_("Celtic"), "abs(re(z^2)) + i*im(z^2) + c"},
    {N_("Buffalo"), "abs(re(z^2)) + i*abs(im(z^2)) + c"},
    {N_("Perpendicular"), "(abs(x) - i*y)^2 + c"},
    {N_("Heart"), "(abs(x) + i*y)^2 + c"},
    {N_("Phoenix"), "z^2 + c + a*p", "-0.4"},
    {N_("Spiral"), "conj(z)^3 + a*z + c", "-0.93+0.17i"},
    {N_("Any power"), "z^a + c", "2.5"},
    {N_("Cosine"), "c*cos(z)"},
    {N_("Sine"), "sin(z)^2 + c"},
    {N_("Exponential"), "c*exp(z)"},
    {N_("Lambda"), "c*z*(1-z)"},
    {N_("Julia set"), "z^2 + a", "-0.8+0.156i"},
    {N_("Clifford attractor"), "sin(-1.4*y) + cos(-1.4*x) + i*(sin(1.6*x) + 0.7*cos(1.6*y))"},
    {0}};

void model_use_formula(Model *model, const NamedFormula *formula) {
  static const char *const FRESH[] = {"conjugate", "start", "region", "escape-radius", "a-radius",
                                      "center",    "span",  "orbits", "skip"};
  BbSettings settings = *model->shown;
  /* The last two suit a source, whatever the formula. */
  for (gsize i = 0; i < G_N_ELEMENTS(FRESH) - (settings.values.source ? 2 : 0); i++) {
    bb_settings_assign(&settings, row(FRESH[i]), bb_setting_default(row(FRESH[i])), BB_FROM_DEFAULT,
                       NULL);
    model->chosen[bb_setting_index(row(FRESH[i]))] = FALSE;
  }
  bb_settings_assign(&settings, row("formula"), formula->text, BB_FROM_USER, NULL);
  if (formula->a)
    bb_settings_assign(&settings, row("a"), formula->a, BB_FROM_USER, NULL);
  bb_formula_to_coefficients(&settings.values);
  bb_settings_fit(&settings);
  model->fitted_orbits = settings.values.orbits == BB_ORBITS_TRAPPED;
  model_set_home(model, &settings.values);
  g_clear_pointer(&model->refused[bb_setting_index(row("formula"))], g_free);
  history_break(model->history);
  model_take(model, &settings.values);
}
