#include "color/gradient-readers.h"

#include "base/error.h"

#include <string.h>

char *bb_lines_next(BbLines *lines) {
  while (lines->lines[lines->taken]) {
    char *line = g_strstrip(lines->lines[lines->taken++]);
    const gboolean is_color = strspn(line + (*line == '#'), "0123456789abcdefABCDEF") >= 3;
    if (*line && *line != ';' && (*line != '#' || is_color))
      return line;
  }
  return NULL;
}

gboolean bb_lines_refuse(const BbLines *lines, const char *line, const char *wanted,
                         GError **error) {
  g_autofree char *shown = line ? bb_excerpt(line) : NULL;
  if (line)
    g_set_error(error, BB_ERROR, BB_ERROR_FORMAT, _("“%s” is not allowed. Give %s"), shown, wanted);
  else
    g_set_error(error, BB_ERROR, BB_ERROR_FORMAT, _("The file ends too early. Give %s"), wanted);
  g_prefix_error(error, _("%s, line %d: "), lines->name, MAX(lines->taken, 1));
  return FALSE;
}

gboolean bb_lines_take_title(BbLines *lines, const char *line) {
  if (!line || lines->title || g_ascii_strncasecmp(line, "Name:", 5) != 0)
    return FALSE;
  lines->title = g_strstrip(g_strdup(line + 5));
  return TRUE;
}
