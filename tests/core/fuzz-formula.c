/* A target for libFuzzer: any bytes as a formula, through the parser, the compiler and one step.
 * tools/fuzz builds and runs it. */
#include "orbit/formula.h"
#include "settings/input.h"

int LLVMFuzzerTestOneInput(const guint8 *bytes, gsize size);

int LLVMFuzzerTestOneInput(const guint8 *bytes, gsize size) {
  static BbSettings defaults;
  if (!defaults.values.span)
    bb_settings_init(&defaults);
  g_autofree char *text = g_strndup((const char *)bytes, size);
  g_autoptr(GError) error = NULL;
  BbSettings settings = defaults;
  if (!bb_settings_set(&settings, "formula", text, &error)) {
    g_assert(g_utf8_validate(error->message, -1, NULL));
    return 0;
  }
  BbFormula formula;
  bb_formula_init(&formula, &settings.values);
  for (int i = 0; formula.program && i < formula.program->count; i++)
    g_assert(formula.program->code[i].slot < BB_SLOTS - 1);
  bb_formula_step(&formula, &(BbOrbitState){{0.3, 0.5}, {0.1, -0.7}});
  return 0;
}
