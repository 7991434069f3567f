/* Any bytes as a formula, through the parser, the compiler and one step. */
#include "target.h"

#include "orbit/formula.h"
#include "preset/input.h"

void fuzz_add_seeds(GPtrArray *seeds) {
  fuzz_add_text(seeds, "conj(z)^3 + a*z + c");
  fuzz_add_text(seeds, "(abs(real(z)) + i*abs(y))² − 0,5p + #pixel;");
  fuzz_add_text(seeds, "z_{n+1} = pow(sin(z_n), 2.5)/cabs(z_{n-1}) + sqr(c)");
}

int LLVMFuzzerTestOneInput(const guint8 *bytes, gsize size) {
  static BbSettings defaults;
  if (!defaults.values.span)
    bb_settings_init(&defaults);
  g_autofree char *text = g_strndup(size ? (const char *)bytes : "", size);
  g_autoptr(GError) error = NULL;
  BbSettings settings = defaults;
  bb_settings_set(&settings, "formula", text, &error);
  if (!fuzz_note(error))
    return 0;
  BbFormula formula;
  bb_formula_init(&formula, &settings.values);
  for (int i = 0; formula.program && i < formula.program->count; i++)
    g_assert_cmpint(formula.program->code[i].slot, <, BB_SLOTS - 1);
  bb_formula_step(&formula, &(BbOrbitState){{0.3, 0.5}, {0.1, -0.7}});
  return 0;
}
