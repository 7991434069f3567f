/* Files that list colours, which are spaced evenly: GIMP's palettes, Fractint's maps, and lists of
 * hexadecimal colours. */
#include "color/gradient-readers.h"

#include "base/error.h"
#include "color/color-text.h"

#include <string.h>

enum { MOST_COLORS = 4096, MAP_COLORS = 256 };

/* Reads the `count` whole numbers that a line starts with, and gives the rest of it; or NULL. Some
 * programs write a full level as 256. */
static const char *parse_levels(const char *line, int count, BbRgba *color) {
  *color = (BbRgba){{0, 0, 0, 1}};
  for (int i = 0; i < count; i++) {
    line += i ? strspn(line, " \t,;") : 0;
    const gsize digits = strspn(line, G_CSET_DIGITS);
    const guint64 level = g_ascii_strtoull(line, NULL, 10);
    if (digits < 1 || digits > 3 || level > 256)
      return NULL;
    color->v[i] = (float)MIN(level, 255) / 255;
    line += digits;
  }
  return (*line == '.' || *line == ',') && g_ascii_isdigit(line[1]) ? NULL : line;
}

static gboolean add_color(GArray *colors, BbRgba color) {
  g_array_append_val(colors, color);
  return colors->len <= MOST_COLORS;
}

/* `refused` is the line that was no colour, or NULL. */
static const BbGradient *finish(const BbLines *lines, const char *refused, const GArray *colors,
                                gboolean in_hex, GError **error) {
  if (!refused && colors->len >= 2)
    return bb_gradient_from_colors((const BbRgba *)colors->data, (int)colors->len);
  g_autofree char *wanted = g_strdup_printf(
      in_hex ? _("2 to %d lines with a colour each, such as ff8800")
             : _("2 to %d lines of red, green and blue, as whole numbers from 0 to 255"),
      MOST_COLORS);
  bb_lines_refuse(lines, refused, wanted, error);
  return NULL;
}

/* A colour's name follows its numbers. Aseprite adds an alpha, and says so under “Channels”. */
const BbGradient *bb_read_gpl(BbLines *lines, GError **error) {
  g_autoptr(GArray) colors = g_array_new(FALSE, FALSE, sizeof(BbRgba));
  int levels = 3;
  const char *line = NULL;
  while ((line = bb_lines_next(lines))) {
    BbRgba color;
    if (g_ascii_strcasecmp(line, "Channels: RGBA") == 0)
      levels = 4;
    else if (*line != '#' && !bb_lines_take_title(lines, line) &&
             g_ascii_strncasecmp(line, "Columns:", 8) != 0 &&
             !(parse_levels(line, levels, &color) && add_color(colors, color)))
      break;
  }
  return finish(lines, line, colors, FALSE, error);
}

/* Whether no colour follows the line that was taken last. */
static gboolean only_notes_follow(const BbLines *lines) {
  BbLines rest = *lines;
  for (const char *line; (line = bb_lines_next(&rest));)
    if (parse_levels(line, 3, &(BbRgba){0}))
      return FALSE;
  return TRUE;
}

/* Words after a line's three numbers are a note, and so are lines after the last colour. If every
 * line has a fourth number, it is some other table, whose colours may be in any column. */
const BbGradient *bb_read_map(BbLines *lines, GError **error) {
  g_autoptr(GArray) colors = g_array_new(FALSE, FALSE, sizeof(BbRgba));
  gboolean is_wider = TRUE;
  const char *line = NULL;
  BbRgba color;
  for (const char *rest; (line = bb_lines_next(lines)) && (rest = parse_levels(line, 3, &color)) &&
                         add_color(colors, color);)
    is_wider &= g_ascii_isdigit(rest[strspn(rest, " \t,")]);
  if (is_wider && colors->len) {
    g_set_error(error, BB_ERROR, BB_ERROR_FORMAT,
                _("“%s” has more than three numbers in each line, so it is no Fractint map. Give "
                  "red, green and blue alone"),
                lines->name);
    return NULL;
  }
  const gboolean is_note = line && colors->len >= 2 &&
                           (colors->len == MAP_COLORS
                                ? !parse_levels(line, 3, &color)
                                : !g_ascii_isdigit(line[*line == '-']) && only_notes_follow(lines));
  return finish(lines, is_note ? NULL : line, colors, FALSE, error);
}

const BbGradient *bb_read_hex(BbLines *lines, GError **error) {
  g_autoptr(GArray) colors = g_array_new(FALSE, FALSE, sizeof(BbRgba));
  const char *line = NULL;
  for (guint32 rgba = 0; (line = bb_lines_next(lines)) && bb_color_parse_alpha(line, &rgba) &&
                         add_color(colors, bb_rgba_unpack(rgba));)
    continue;
  return finish(lines, line, colors, TRUE, error);
}
