#include "base/error.h"

#include "buddhabrot.h"

enum { EXCERPT_CHARACTERS = 120 };

typedef struct {
  const char *key; /* interned */
} BuddhabrotErrorPrivate;

static void buddhabrot_error_private_init(BuddhabrotErrorPrivate *extra) {
  extra->key = NULL;
}

static void buddhabrot_error_private_copy(const BuddhabrotErrorPrivate *from,
                                          BuddhabrotErrorPrivate *to) {
  *to = *from;
}

static void buddhabrot_error_private_clear(G_GNUC_UNUSED BuddhabrotErrorPrivate *extra) {
}

G_DEFINE_EXTENDED_ERROR(BuddhabrotError, buddhabrot_error)

GQuark bb_error_quark(void) {
  return buddhabrot_error_quark();
}

void bb_set_refusal(GError **error, const char *key, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  GError *refusal = g_error_new_valist(BB_ERROR, BB_ERROR_SETTING, format, arguments);
  va_end(arguments);
  buddhabrot_error_get_private(refusal)->key = g_intern_string(key);
  g_propagate_error(error, refusal);
}

const char *bb_error_key(const GError *error) {
  return error && error->domain == BB_ERROR ? buddhabrot_error_get_private(error)->key : NULL;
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
