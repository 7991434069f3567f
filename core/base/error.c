#include "base/error.h"

enum { EXCERPT_CHARACTERS = 120 };

GQuark bb_error_quark(void) {
  return g_quark_from_static_string("buddhabrot-error");
}

char *bb_excerpt(const char *text) {
  g_autofree char *valid = g_utf8_make_valid(text, -1);
  GString *out = g_string_new(NULL);
  const char *at = valid;
  for (int n = 0; *at && n < EXCERPT_CHARACTERS; n++, at = g_utf8_next_char(at)) {
    gunichar c = g_utf8_get_char(at);
    g_string_append_unichar(out, g_unichar_iscntrl(c) ? '?' : c);
  }
  if (*at)
    g_string_append(out, "…");
  return g_string_free(out, FALSE);
}
