#include "model/snippets.h"

#include "base/machine.h"
#include "film/video.h"

#include <string.h>

/* The one kind of quotes that both cmd and PowerShell take. */
static char *quote_for_windows(const char *word) {
  g_autoptr(GString) text = g_string_new(word);
  g_string_replace(text, "\"", "\"\"", 0);
  return g_strconcat("\"", text->str, "\"", NULL);
}

static void append_words(GString *out, const BbSettings *settings, const char *prefix,
                         char *(*quote)(const char *)) {
  static const char PLAIN[] = G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "=/.+-_#";
  g_auto(GStrv) words = bb_settings_to_words(settings);
  for (char **word = words; *word; word++) {
    g_autofree char *quoted =
        strspn(*word, PLAIN) == strlen(*word) ? g_strdup(*word) : quote(*word);
    g_string_append_printf(out, "%s%s%s", out->len ? " " : "", prefix, quoted);
  }
}

char *snippet_command_line(const BbSettings *settings) {
  GString *out = g_string_new("buddhabrot-render");
  append_words(out, settings, "--", BB_ON_WINDOWS ? quote_for_windows : g_shell_quote);
  g_string_append(out, " --output=buddhabrot");
  g_string_append(out, settings->values.frames == 1 ? ".png" : bb_video_ending(&settings->values));
  return g_string_free(out, FALSE);
}

char *snippet_script_fu(const BbSettings *settings, gboolean named) {
  g_autoptr(GString) words = g_string_new(NULL);
  append_words(words, settings, "", g_shell_quote);
  g_string_replace(words, "\\", "\\\\", 0);
  g_string_replace(words, "\"", "\\\"", 0);
  /* A source that is a layer needs its image, which the script must have in a variable. */
  const gboolean has_image = settings->values.source && settings->values.source->link;
  return named ? g_strdup_printf(
                     "(plug-in-buddhabrot #:run-mode RUN-NONINTERACTIVE %s#:settings \"%s\")",
                     has_image ? "#:image image " : "", words->str)
               : g_strdup_printf("(plug-in-buddhabrot RUN-NONINTERACTIVE %s -1 \"%s\")",
                                 has_image ? "image" : "-1", words->str);
}
