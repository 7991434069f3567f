#include "ui/widgets/wording.h"

#include "base/error.h"

#include <locale.h>
#include <string.h>

static char *with_mark(const char *text, const char *from, const char *to) {
  GString *out = g_string_new(NULL);
  const gsize length = strlen(from);
  for (const char *at = text; *at; at++)
    if (at > text && g_ascii_isdigit(at[-1]) && g_str_has_prefix(at, from) &&
        g_ascii_isdigit(at[length])) {
      g_string_append(out, to);
      at += length - 1;
    } else {
      g_string_append_c(out, *at);
    }
  return g_string_free(out, FALSE);
}

char *local_numbers(const char *text) {
  return with_mark(text, ".", localeconv()->decimal_point);
}

char *plain_numbers(const char *typed) {
  return with_mark(typed, localeconv()->decimal_point, ".");
}

/* A formula has points in any language, since commas part its arguments. */
char *local_problem(const char *message) {
  const char *colon = message ? strchr(message, ':') : NULL;
  g_autofree char *key =
      colon ? g_strndup(message, strspn(message, G_CSET_a_2_z G_CSET_DIGITS "-")) : NULL;
  const BbSetting *setting = key ? bb_setting_find(key, NULL) : NULL;
  if (!setting)
    return g_strdup(message);
  g_autoptr(GString) text = g_string_new(_(setting->label));
  g_string_replace(text, "_", "", 0);
  g_string_append(text, message + strlen(key));
  return bb_setting_has_numbers(setting) ? local_numbers(text->str) : g_strdup(text->str);
}

const char *tip_of(const BbSetting *setting) {
  return _(setting->tip ? setting->tip : setting->help);
}
