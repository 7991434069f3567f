#include "preset/preset-file.h"

#include "base/error.h"
#include "base/files.h"
#include "color/color-text.h"
#include "preset/picture-text.h"
#include "settings/table.h"
#include "text/file-text.h"
#include "text/words.h"

#include <errno.h>
#include <string.h>

static char *read_stream(FILE *file, const char *name, gboolean *in_picture, GError **error) {
  g_autofree char *bytes = g_malloc(BB_PRESET_MAX_BYTES + 1);
  gsize size = fread(bytes, 1, BB_PRESET_MAX_BYTES + 1, file);
  if (ferror(file))
    return NULL;
  *in_picture = bb_is_picture(bytes, size);
  char *text = NULL;
  if (*in_picture) {
    gboolean damaged = FALSE;
    text = bb_picture_text(file, BB_PRESET_MAX_BYTES, &damaged);
    if (damaged)
      bb_set_refusal(error, "preset",
                     _("preset: the picture “%s” is truncated or damaged, and its settings cannot "
                       "be trusted"),
                     name);
    else if (!text)
      bb_set_refusal(error, "preset", _("preset: the picture “%s” carries no Buddhabrot settings"),
                     name);
  } else if (size == 0) {
    bb_set_refusal(error, "preset", _("preset: the file “%s” is empty"), name);
  } else if (size > BB_PRESET_MAX_BYTES) {
    bb_set_refusal(error, "preset", _("preset: “%s” is larger than the limit of %d KiB"), name,
                   BB_PRESET_MAX_BYTES / 1024);
  } else if (!(text = bb_text_decode(bytes, size))) {
    bb_set_refusal(
        error, "preset",
        _("preset: “%s” is not a text file in UTF-8, or in UTF-16 with a byte-order mark"), name);
  }
  return text;
}

char *bb_preset_read(const char *path, gboolean *in_picture, GError **error) {
  g_autofree char *name = g_filename_display_name(path);
  FILE *file = bb_file_open(path);
  char *text = file ? read_stream(file, name, in_picture, error) : NULL;
  if (!file || (ferror(file) && !*in_picture))
    bb_set_refusal(error, "preset", _("preset: cannot read “%s”: %s"), name, g_strerror(errno));
  if (file)
    (void)fclose(file);
  return text;
}

/* The setting that a line is about, or NULL. */
static const BbSetting *setting_of(const char *line) {
  line += strspn(line, "- \t");
  g_autofree char *key = g_strndup(line, strcspn(line, "="));
  return bb_setting_find(key, NULL);
}

/* Whether the `#` at `at` starts a colour: right after the `=`, or in a list after a separator. */
static gboolean starts_color(const char *line, const char *at) {
  const char *before = at;
  while (before > line && g_ascii_isspace(before[-1]))
    before--;
  gsize digits = strspn(at + 1, "0123456789abcdefABCDEF");
  const BbSetting *setting = before > line ? setting_of(line) : NULL;
  if (setting && (setting->flags & BB_OR_COLOR))
    return before[-1] == '=';
  if (setting && setting->type == BB_TYPE_COLORS)
    return strchr("=/,;", before[-1]) || digits == 6;
  if (setting && setting->type == BB_TYPE_GRADIENT)
    return strchr("=:,", before[-1]) || digits == 6 || digits == 8 ||
           (digits == 3 && !g_ascii_isalpha(at[4]));
  return setting && before[-1] == '=' && (digits == 3 || digits == 6) &&
         !g_ascii_isalpha(at[1 + digits]);
}

/* Whether the `#` at `at` starts one of Ultra Fractal's names, where a formula wants an operand. */
static gboolean starts_name(const char *line, const char *at) {
  g_autofree char *before = g_strchomp(g_strndup(line, at - line));
  const BbSetting *setting = *before ? setting_of(line) : NULL;
  return setting && setting->type == BB_TYPE_TEXT &&
         strchr("=+-*/^([{,", before[strlen(before) - 1]) &&
         g_regex_match_simple("^#(pixel|pi|z|e)\\b", at, G_REGEX_CASELESS, 0);
}

/* Whether the `;` at `at` stands between a list's entries, as in `5000 ; 500 ; 50`. As a comment,
 * it would drop all but the first without a word. */
static gboolean separates_entries(const char *line, const char *at) {
  const BbSetting *setting = setting_of(line);
  if (!setting || memchr(line, '/', at - line) || !memchr(line, '=', at - line))
    return FALSE;
  g_auto(GStrv) rest = g_regex_split_simple("(?<=\\S)\\s+#|;|//", at + 1, G_REGEX_RAW, 0);
  g_autofree char *entry = bb_text_tidy(rest[0] ? rest[0] : "");
  double number = 0;
  guint32 rgb = 0;
  if (setting->type == BB_TYPE_COLORS) /* In `#ff0000 ; red`, the name is a comment. */
    return bb_color_parse(entry, &rgb) && (*entry == '#' || !memchr(line, '#', at - line));
  return setting->type == BB_TYPE_LIST &&
         bb_number_parse(entry, BB_NUMBER_COUNT, &number) != BB_NUMBER_INVALID;
}

/* The closing quote of a value that starts with one, which is the first that only a comment
 * follows; else the line's start. */
static char *past_quotes(char *line) {
  if (!strpbrk(line, "\"'"))
    return line;
  g_autoptr(GRegex) quoted =
      g_regex_new("^[\\w -]+=\\s*([\"']).*?(?=\\1\\s*($|\\s(#|;|//)))", G_REGEX_RAW, 0, NULL);
  g_autoptr(GMatchInfo) match = NULL;
  int end = 0;
  if (g_regex_match(quoted, line, 0, &match))
    g_match_info_fetch_pos(match, 0, NULL, &end);
  return line + end;
}

static void cut_comment(char *line) {
  for (char *at = past_quotes(line); *at; at++) {
    if (at > line && !g_ascii_isspace(at[-1]))
      continue;
    if ((*at == ';' && !separates_entries(line, at)) ||
        (*at == '#' && !starts_color(line, at) && !starts_name(line, at)) ||
        (at[0] == '/' && at[1] == '/')) {
      *at = '\0';
      return;
    }
  }
}

static void clear_line(gpointer data) {
  BbPresetLine *line = data;
  g_free(line->key);
  g_free(line->value);
}

GArray *bb_preset_split(const char *text, const char *name, GError **error) {
  g_auto(GStrv) rows = bb_text_lines(text);
  g_autoptr(GArray) lines = g_array_new(FALSE, FALSE, sizeof(BbPresetLine));
  g_array_set_clear_func(lines, clear_line);
  for (int i = 0; rows[i]; i++) {
    cut_comment(rows[i]);
    char *row = g_strstrip(rows[i]);
    char *equals = strchr(row, '=');
    if (!*row || (!equals && row[0] == '[' && g_str_has_suffix(row, "]")))
      continue;
    if (!equals) {
      g_autofree char *shown = bb_excerpt(row);
      g_set_error(error, BB_ERROR, BB_ERROR_SETTING, _("“%s” is not of the form key=value"), shown);
      g_prefix_error(error, _("%s, line %d: "), name, i + 1);
      return NULL;
    }
    *equals = '\0';
    BbPresetLine line = {i + 1, g_strdup(g_strchomp(row + strspn(row, "-"))),
                         g_strdup(g_strchug(equals + 1))};
    g_array_append_val(lines, line);
  }
  return g_steal_pointer(&lines);
}
