#include "settings/gradient-file.h"

#include "base/error.h"
#include "base/files.h"
#include "settings/hsv.h"
#include "settings/preset-file.h"

#include <errno.h>
#include <math.h>
#include <string.h>

enum { MOST_BYTES = 1 << 20, MOST_COLORS = 4096 };

/* A segment's line in a .ggr file. Two more numbers may tie its ends to the colours in GIMP's
 * toolbox; the colours that were saved with it are used instead. */
enum { LEFT, MIDDLE, RIGHT, FROM, TO = FROM + 4, SHAPE = TO + 4, MODEL, NUMBERS };
enum { LINEAR, CURVED, SINE, SPHERE_RISING, SPHERE_FALLING, STEP };
enum { RGB, HUE_RISING, HUE_FALLING };

/* Files keep six decimals. */
static const double SLACK = 2e-6;

typedef struct {
  const char *name;
  char **lines;
  int taken; /* the number of lines so far */
} Reader;

/* The next line that is not blank or a comment, or NULL. */
static char *next_line(Reader *reader) {
  while (reader->lines[reader->taken]) {
    char *line = g_strstrip(reader->lines[reader->taken++]);
    if (*line && *line != ';' && !(line[0] == '#' && !g_ascii_isxdigit(line[1])))
      return line;
  }
  return NULL;
}

static gboolean fail_at(const Reader *reader, const char *line, const char *wanted,
                        GError **error) {
  g_autofree char *shown = line ? bb_excerpt(line) : NULL;
  if (line)
    g_set_error(error, BB_ERROR, BB_ERROR_FORMAT, _("“%s” is not allowed. Give %s"), shown, wanted);
  else
    g_set_error(error, BB_ERROR, BB_ERROR_FORMAT, _("The file ends too early. Give %s"), wanted);
  g_prefix_error(error, _("%s, line %d: "), reader->name, MAX(reader->taken, 1));
  return FALSE;
}

/* With decimal points or commas. */
static gboolean parse_segment(const char *line, double *numbers) {
  g_autofree char *copy = g_strdelimit(g_strdup(line), ",", '.');
  char *at = copy;
  int count = 0;
  for (char *end = NULL; *at; at = end, count++) {
    const double number = g_ascii_strtod(at, &end);
    if (end == at || (*end && !g_ascii_isspace(*end)) || !isfinite(number))
      return FALSE;
    if (count < NUMBERS)
      numbers[count] = number;
  }
  if (count != NUMBERS && count != NUMBERS + 2)
    return FALSE;
  for (int i = FROM; i < SHAPE; i++) /* GIMP 3 saves colours beyond sRGB a little outside it. */
    if (fabs(numbers[i] - 0.5) > 1.5)
      return FALSE;
  return numbers[SHAPE] >= 0 && numbers[SHAPE] <= STEP && numbers[MODEL] >= 0 &&
         numbers[MODEL] <= HUE_FALLING && numbers[SHAPE] == floor(numbers[SHAPE]) &&
         numbers[MODEL] == floor(numbers[MODEL]);
}

/* How far the colour has come at `x`, for a segment from 0 to 1 that is half way at `middle`. */
static double progress(int shape, double x, double middle) {
  middle = CLAMP(middle, 1e-9, 1 - 1e-9);
  const double straight = x <= middle ? x / middle / 2 : 1 - (1 - x) / (1 - middle) / 2;
  switch (shape) {
  case CURVED:
    return pow(x, log(0.5) / log(middle));
  case SINE:
    return (1 - cos(G_PI * straight)) / 2;
  case SPHERE_RISING:
    return sqrt(straight * (2 - straight));
  case SPHERE_FALLING:
    return 1 - sqrt(1 - straight * straight);
  case STEP:
    return x >= middle;
  default:
    return straight;
  }
}

static BbRgba segment_color(const double *segment, double position) {
  const double length = MAX(segment[RIGHT] - segment[LEFT], 1e-12);
  const float part =
      (float)progress((int)segment[SHAPE], CLAMP((position - segment[LEFT]) / length, 0, 1),
                      (segment[MIDDLE] - segment[LEFT]) / length);
  BbRgba from;
  BbRgba to;
  BbRgba color;
  for (int i = 0; i < 4; i++) {
    from.v[i] = (float)CLAMP(segment[FROM + i], 0, 1);
    to.v[i] = (float)CLAMP(segment[TO + i], 0, 1);
    color.v[i] = from.v[i] + part * (to.v[i] - from.v[i]);
  }
  if (segment[MODEL] == RGB)
    return color;
  float hsv[3];
  float end[3];
  bb_rgb_to_hsv(from.v, hsv);
  bb_rgb_to_hsv(to.v, end);
  end[0] += (float)(segment[MODEL] == HUE_RISING ? end[0] <= hsv[0] : -(end[0] >= hsv[0]));
  for (int i = 0; i < 3; i++)
    hsv[i] += part * (end[i] - hsv[i]);
  bb_hsv_to_rgb(hsv, color.v);
  return color;
}

static gboolean read_segments(Reader *reader, guint64 count, BbRgba *colors, GError **error) {
  double reached = 0;
  int step = 0;
  for (guint64 i = 1; i <= count; i++) {
    const char *line = next_line(reader);
    double segment[NUMBERS];
    if (!line || !parse_segment(line, segment))
      return fail_at(reader, line,
                     _("a segment: three positions, two colours of four numbers from 0 to 1, a "
                       "shape from 0 to 5 and a colour model from 0 to 2"),
                     error);
    if (fabs(segment[LEFT] - reached) > SLACK || segment[MIDDLE] < segment[LEFT] - SLACK ||
        segment[RIGHT] < segment[MIDDLE] - SLACK || segment[RIGHT] > 1 + SLACK ||
        (i == count && segment[RIGHT] < 1 - SLACK))
      return fail_at(reader, line, _("segments that run from 0 to 1 in order, without a gap"),
                     error);
    reached = segment[RIGHT];
    for (; step <= BB_GRADIENT_STEPS && (i == count || step < reached * BB_GRADIENT_STEPS); step++)
      colors[step] = segment_color(segment, (double)step / BB_GRADIENT_STEPS);
  }
  return TRUE;
}

/* After its first line. */
static const BbGradient *read_ggr(Reader *reader, char **title, GError **error) {
  char *line = next_line(reader);
  if (line && g_ascii_strncasecmp(line, "Name:", 5) == 0) {
    if (title)
      *title = g_strdup(g_strstrip(line + 5));
    line = next_line(reader);
  }
  guint64 count = 0;
  g_autofree BbRgba *colors = g_new0(BbRgba, BB_GRADIENT_STEPS + 1);
  const gboolean read = line && g_ascii_string_to_unsigned(line, 10, 1, MOST_BYTES, &count, NULL)
                            ? read_segments(reader, count, colors, error)
                            : fail_at(reader, line, _("the number of segments"), error);
  return read ? bb_gradient_from_colors(colors, BB_GRADIENT_STEPS + 1) : NULL;
}

/* Whatever follows the three numbers is a comment. */
static const BbGradient *read_map(Reader *reader, const char *line, GError **error) {
  g_autoptr(GRegex) levels = g_regex_new(
      "^(\\d{1,3})[\\s,;]+(\\d{1,3})[\\s,;]+(\\d{1,3})(?![.,]?\\d)", G_REGEX_RAW, 0, NULL);
  g_autofree BbRgba *colors = g_new(BbRgba, MOST_COLORS);
  int count = 0;
  for (; line || count < 2; line = next_line(reader), count++) {
    g_auto(GStrv) parts = g_regex_split(levels, line ? line : "", 0);
    gboolean ok = g_strv_length(parts) > 3 && count < MOST_COLORS;
    for (int i = 0; ok && i < 4; i++) {
      colors[count].v[i] = i < 3 ? (float)g_ascii_strtoull(parts[i + 1], NULL, 10) / 255 : 1;
      ok = colors[count].v[i] <= 1;
    }
    if (!ok) {
      g_autofree char *wanted = g_strdup_printf(
          _("2 to %d lines of red, green and blue, as whole numbers from 0 to 255"), MOST_COLORS);
      fail_at(reader, line, wanted, error);
      return NULL;
    }
  }
  return bb_gradient_from_colors(colors, count);
}

static char *read_text(const char *path, const char *name, GError **error) {
  g_autoptr(GBytes) bytes = bb_file_map(path);
  if (!bytes) {
    g_set_error(error, BB_ERROR, BB_ERROR_FAILED, _("cannot read “%s”: %s"), name,
                g_strerror(errno));
    return NULL;
  }
  gsize size = 0;
  const char *data = g_bytes_get_data(bytes, &size);
  char *text = size <= MOST_BYTES ? bb_preset_decode(size ? data : "", size, name, NULL) : NULL;
  if (!text)
    g_set_error(error, BB_ERROR, BB_ERROR_FORMAT,
                _("“%s” is not a text file of at most %d KiB. Give a .ggr or .map file"), name,
                MOST_BYTES / 1024);
  return text;
}

const BbGradient *bb_gradient_read(const char *path, char **title, GError **error) {
  g_autofree char *name = g_filename_display_name(path);
  g_autofree char *text = read_text(path, name, error);
  if (!text)
    return NULL;
  g_auto(GStrv) lines = bb_text_lines(text);
  Reader reader = {name, lines};
  const char *first = next_line(&reader);
  if (first && g_ascii_strcasecmp(first, "GIMP Gradient") == 0)
    return read_ggr(&reader, title, error);
  if (!g_regex_match_simple("\\.ggr$", name, G_REGEX_CASELESS, 0))
    return read_map(&reader, first, error);
  fail_at(&reader, first, _("“GIMP Gradient” as the first line"), error);
  return NULL;
}
