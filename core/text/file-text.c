#include "text/file-text.h"

#include "text/words.h"

#include <string.h>

static const char *encoding_of(const char *bytes, gsize size) {
  if (size >= 2 && (memcmp(bytes, "\xff\xfe", 2) == 0 || memcmp(bytes, "\xfe\xff", 2) == 0))
    return "UTF-16";
  return g_utf8_validate(bytes, (gssize)size, NULL) ? "UTF-8" : "WINDOWS-1252";
}

char *bb_text_decode(const char *bytes, gsize size) {
  gsize used = 0;
  gsize length = 0;
  g_autofree char *text =
      g_convert(bytes, (gssize)size, "UTF-8", encoding_of(bytes, size), &used, &length, NULL);
  if (!text || used != size || strlen(text) != length)
    return NULL;
  return g_strdup(text + (g_str_has_prefix(text, "\ufeff") ? strlen("\ufeff") : 0));
}

char **bb_text_lines(const char *text) {
  g_autoptr(GString) unix_text = g_string_new(text);
  g_string_replace(unix_text, "\r\n", "\n", 0);
  g_string_replace(unix_text, "\u00a0", " ", 0);
  return g_strsplit_set(unix_text->str, "\r\n", -1);
}

char *bb_text_unquote(const char *value) {
  gsize length = strlen(value);
  if (length >= 2 && strchr("\"'", value[0]) && value[length - 1] == value[0])
    return g_strndup(value + 1, length - 2);
  return g_str_has_prefix(value, "“") ? bb_text_tidy(value) : g_strdup(value);
}

void bb_text_append_quoted(GString *out, const char *text) {
  const char *quote = g_regex_match_simple("\"\\s+(#|;|//)", text, 0, 0) ? "'" : "\"";
  if (!g_regex_match_simple("^[\\s\"'“#;]|^//|\\s(#|;|//|$)", text, 0, 0))
    quote = "";
  g_string_append_printf(out, "%s%s%s", quote, text, quote);
}
