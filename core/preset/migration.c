#include "preset/migration.h"

#include "base/error.h"
#include "formula/expression.h"
#include "settings/settings.h"
#include "text/file-text.h"
#include "text/words.h"

gboolean bb_version_parse(const char *text, int *version, GError **error) {
  g_autofree char *tidy = bb_text_tidy(text);
  double number = 0;
  if (bb_number_parse(tidy, 0, &number) == BB_NUMBER_OK && number >= 1 &&
      number <= BB_PRESET_VERSION) {
    *version = (int)number;
    return TRUE;
  }
  g_autofree char *shown = bb_excerpt(text);
  return bb_fail(error, BB_ERROR_SETTING,
                 _("This file has version “%s”, but this program reads up to version %d. A newer "
                   "release may read it"),
                 shown, BB_PRESET_VERSION);
}

/* In version 1, abs of a complex value is its modulus. A formula there has at most 1,023 bytes, and
 * each abs() takes five of them, so BB_MAX_TEXT has room for a letter more in each. */
static char *spell_modulus(const char *value) {
  g_autofree char *typed = bb_text_unquote(value);
  GString *formula = g_string_new(typed);
  for (gboolean changed = TRUE; changed && formula->len < BB_MAX_TEXT;) {
    g_auto(BbFault) fault = {0};
    g_autoptr(GArray) nodes = bb_expression_parse(formula->str, &fault);
    changed = !nodes && fault.complex_abs;
    if (changed)
      g_string_insert_c(formula, fault.start, 'c');
  }
  return g_string_free(formula, FALSE);
}

char *bb_migrate_value(int version, const char *key, const char *value) {
  return version < 2 && g_str_equal(key, "formula") ? spell_modulus(value) : g_strdup(value);
}
