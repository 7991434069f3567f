/* GIMP's gradient files. */
#include "color/gradient-readers.h"

#include "base/error.h"
#include "color/hsv.h"

#include <math.h>

/* A segment's line in a .ggr file. Two more numbers may tie its ends to the colours in GIMP's
 * toolbox; the colours that were saved with it are used instead. */
enum { LEFT, MIDDLE, RIGHT, FROM, TO = FROM + 4, SHAPE = TO + 4, MODEL, NUMBERS };
enum { LINEAR, CURVED, SINE, SPHERE_RISING, SPHERE_FALLING, STEP };
enum { RGB, HUE_RISING, HUE_FALLING };

/* Files keep six decimals. */
static const double SLACK = 2e-6;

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

static gboolean read_segments(BbLines *lines, guint64 count, BbRgba *colors, GError **error) {
  double reached = 0;
  int step = 0;
  for (guint64 i = 1; i <= count; i++) {
    const char *line = bb_lines_next(lines);
    double segment[NUMBERS];
    if (!line || !parse_segment(line, segment))
      return bb_lines_refuse(
          lines, line,
          _("a segment: three positions, two colours of four numbers from 0 to 1, a "
            "shape from 0 to 5 and a colour model from 0 to 2"),
          error);
    if (fabs(segment[LEFT] - reached) > SLACK || segment[MIDDLE] < segment[LEFT] - SLACK ||
        segment[RIGHT] < segment[MIDDLE] - SLACK || segment[RIGHT] > 1 + SLACK ||
        (i == count && segment[RIGHT] < 1 - SLACK))
      return bb_lines_refuse(lines, line,
                             _("segments that run from 0 to 1 in order, without a gap"), error);
    reached = segment[RIGHT];
    for (; step <= BB_GRADIENT_STEPS && (i == count || step < reached * BB_GRADIENT_STEPS); step++)
      colors[step] = segment_color(segment, (double)step / BB_GRADIENT_STEPS);
  }
  return TRUE;
}

const BbGradient *bb_read_ggr(BbLines *lines, GError **error) {
  const char *line = bb_lines_next(lines);
  if (bb_lines_take_title(lines, line))
    line = bb_lines_next(lines);
  guint64 count = 0;
  g_autofree BbRgba *colors = g_new0(BbRgba, BB_GRADIENT_STEPS + 1);
  const gboolean read = line && g_ascii_string_to_unsigned(line, 10, 1, G_MAXINT, &count, NULL)
                            ? read_segments(lines, count, colors, error)
                            : bb_lines_refuse(lines, line, _("the number of segments"), error);
  return read ? bb_gradient_from_colors(colors, BB_GRADIENT_STEPS + 1) : NULL;
}
