#include "color/gradient.h"

#include "base/threads.h"
#include "color/color-text.h"
#include "text/quantities.h"

#include <math.h>
#include <string.h>

typedef struct {
  int count;
  gboolean even; /* the positions follow from the count */
  double position[BB_MAX_STOPS];
  guint32 color[BB_MAX_STOPS]; /* 0xRRGGBBAA */
} Stops;

struct BbGradient {
  char *text;
  int count;
  BbStop stops[];
};

static void clear_named(gpointer named) {
  g_free(((BbNamedGradient *)named)->name);
}

GArray *bb_named_gradients_new(void) {
  GArray *gradients = g_array_new(FALSE, FALSE, sizeof(BbNamedGradient));
  g_array_set_clear_func(gradients, clear_named);
  return gradients;
}

BbRgba bb_rgba_unpack(guint32 rgba) {
  BbRgba color;
  for (int i = 0; i < 4; i++)
    color.v[i] = (float)(rgba >> (24 - 8 * i) & 0xff) / 255;
  return color;
}

static guint32 packed(BbRgba color) {
  guint32 rgba = 0;
  for (int i = 0; i < 4; i++)
    rgba = rgba << 8 | (guint32)lrintf(255 * CLAMP(color.v[i], 0, 1));
  return rgba;
}

BbRgba bb_rgba_from_rgb(guint32 rgb) {
  return bb_rgba_unpack(rgb << 8 | 0xff);
}

guint32 bb_rgba_to_rgb(BbRgba color) {
  return packed(color) >> 8;
}

/* Positions are rounded to what the text keeps of them. */
static char *spell(Stops *stops) {
  GString *text = g_string_new(NULL);
  for (int i = 0; i < stops->count; i++) {
    g_string_append_printf(text, "%s#%06x", i ? ":" : "", stops->color[i] >> 8);
    if ((stops->color[i] & 0xff) != 0xff)
      g_string_append_printf(text, "%02x", stops->color[i] & 0xff);
    stops->position[i] =
        stops->even ? (double)i / (stops->count - 1) : round(stops->position[i] * 1e4) / 1e4;
    if (!stops->even)
      bb_number_append(g_string_append_c(text, '@'), stops->position[i]);
  }
  return g_string_free(text, FALSE);
}

static const BbGradient *intern(Stops *stops) {
  static GMutex mutex;
  static GHashTable *all;
  g_autofree char *text = spell(stops);
  bb_lock(&mutex);
  all = all ? all : g_hash_table_new(g_str_hash, g_str_equal);
  BbGradient *gradient = g_hash_table_lookup(all, text);
  if (!gradient) {
    gradient = g_malloc(sizeof *gradient + stops->count * sizeof *gradient->stops);
    *gradient = (BbGradient){g_steal_pointer(&text), stops->count};
    for (int i = 0; i < stops->count; i++) {
      gradient->stops[i].position = (float)stops->position[i];
      gradient->stops[i].color = bb_rgba_unpack(stops->color[i]);
    }
    g_hash_table_insert(all, gradient->text, gradient);
  }
  bb_unlock(&mutex);
  return gradient;
}

/* A position that is not given is −1. */
static gboolean parse_stop(const char *text, guint32 *color, double *position) {
  g_auto(GStrv) parts = g_strsplit(text, "@", 2);
  *position = -1;
  return parts[0] && bb_color_parse_alpha(g_strstrip(parts[0]), color) &&
         (!parts[1] || (bb_quantity_parse(g_strstrip(parts[1]), NULL, position) == BB_NUMBER_OK &&
                        *position >= 0 && *position <= 1));
}

/* As in CSS, stops without a position are spread evenly between those that have one. */
static gboolean place_stops(Stops *stops) {
  double *at = stops->position;
  const int last = stops->count - 1;
  at[0] = MAX(at[0], 0);
  at[last] = at[last] < 0 ? 1 : at[last];
  for (int from = 0, to = 1; to <= last; to++) {
    if (at[to] < 0)
      continue;
    if (at[to] < at[from])
      return FALSE;
    for (int i = from + 1; i < to; i++)
      at[i] = at[from] + (at[to] - at[from]) * (i - from) / (to - from);
    from = to;
  }
  return TRUE;
}

/* Only a colon or a comma may stand beside a colour's name, since “Blue Green” is a gradient's. */
static char **split_stops(const char *text) {
  if (strchr(text, ':'))
    return g_strsplit(text, ":", BB_MAX_STOPS + 1);
  g_autofree char *list = g_strstrip(g_strdelimit(g_strdup(text), "[]\"'", ' '));
  const gboolean has_names = g_regex_match_simple("(^|[\\s,;-])(?![0-9a-f]{6}\\b|rgb\\()[a-z]",
                                                  list, G_REGEX_CASELESS | G_REGEX_RAW, 0);
  if (*list && strchr(",;", list[strlen(list) - 1]))
    list[strlen(list) - 1] = '\0';
  return g_regex_split_simple(has_names ? "\\([^)]*\\)(*SKIP)(*FAIL)|[,;]"
                                        : "\\([^)]*\\)(*SKIP)(*FAIL)|\\s*[,;-]\\s*|\\s+",
                              g_strchomp(list), G_REGEX_RAW, 0);
}

const BbGradient *bb_gradient_parse(const char *text) {
  g_auto(GStrv) parts = split_stops(text);
  Stops stops = {(int)g_strv_length(parts), !strchr(text, '@')};
  if (stops.count < 2 || stops.count > BB_MAX_STOPS)
    return NULL;
  for (int i = 0; i < stops.count; i++)
    if (!parse_stop(parts[i], &stops.color[i], &stops.position[i]))
      return NULL;
  return place_stops(&stops) ? intern(&stops) : NULL;
}

static gboolean is_straight(const BbRgba *colors, int steps, float tolerance) {
  for (int i = 1; i < steps; i++)
    for (int part = 0; part < 4; part++) {
      const float rise = colors[steps].v[part] - colors[0].v[part];
      if (fabsf(colors[0].v[part] + rise * (float)i / (float)steps - colors[i].v[part]) > tolerance)
        return FALSE;
    }
  return TRUE;
}

/* FALSE if it takes too many stops. */
static gboolean thin_out(const BbRgba *colors, int count, float tolerance, Stops *stops) {
  *stops = (Stops){1, FALSE, {0}, {packed(colors[0])}};
  for (int from = 0, to = 1; to < count; to++) {
    if (to + 1 < count && is_straight(colors + from, to + 1 - from, tolerance))
      continue;
    if (stops->count == BB_MAX_STOPS)
      return FALSE;
    stops->position[stops->count] = (double)to / (count - 1);
    stops->color[stops->count++] = packed(colors[to]);
    from = to;
  }
  stops->even = stops->count == 2;
  return TRUE;
}

const BbGradient *bb_gradient_from_colors(const BbRgba *colors, int count) {
  Stops stops = {count, TRUE};
  for (int i = 0; count <= BB_MAX_STOPS && i < count; i++)
    stops.color[i] = packed(colors[i]);
  for (float tolerance = 0.6F / 255;
       count > BB_MAX_STOPS && !thin_out(colors, count, tolerance, &stops);)
    tolerance *= 1.5F;
  return intern(&stops);
}

static BbRgba color_at(const BbStop *stops, int count, float position) {
  int next = 1;
  while (next < count - 1 && stops[next].position < position)
    next++;
  const float from = (float)stops[next - 1].position;
  const float to = (float)stops[next].position;
  const float part = position <= from ? 0 : position >= to ? 1 : (position - from) / (to - from);
  BbRgba color = stops[next - 1].color;
  for (int i = 0; i < 4; i++)
    color.v[i] += part * (stops[next].color.v[i] - color.v[i]);
  return color;
}

const BbGradient *bb_gradient_from_stops(const BbStop *given, int count) {
  if (count > BB_MAX_STOPS) {
    g_autofree BbRgba *colors = g_new(BbRgba, BB_GRADIENT_STEPS + 1);
    for (int step = 0; step <= BB_GRADIENT_STEPS; step++)
      colors[step] = color_at(given, count, (float)step / BB_GRADIENT_STEPS);
    return bb_gradient_from_colors(colors, BB_GRADIENT_STEPS + 1);
  }
  Stops stops = {count, TRUE};
  for (int i = 0; i < count; i++) {
    stops.position[i] = given[i].position;
    stops.color[i] = packed(given[i].color);
    stops.even &= fabs(given[i].position - (double)i / (count - 1)) < 1e-6;
  }
  return intern(&stops);
}

const char *bb_gradient_text(const BbGradient *gradient) {
  return gradient->text;
}

const BbStop *bb_gradient_stops(const BbGradient *gradient, int *count) {
  *count = gradient->count;
  return gradient->stops;
}

BbRgba bb_gradient_at(const BbGradient *gradient, float position) {
  return color_at(gradient->stops, gradient->count, position);
}

const BbGradient *bb_gradient_map(const BbGradient *gradient,
                                  BbRgba (*change)(BbRgba color, gconstpointer data),
                                  gconstpointer data) {
  Stops stops = {gradient->count, !strchr(gradient->text, '@')};
  for (int i = 0; i < stops.count; i++) {
    stops.position[i] = gradient->stops[i].position;
    stops.color[i] = packed(change(gradient->stops[i].color, data));
  }
  return intern(&stops);
}

/* As in HSL. */
static float lightness(BbRgba color) {
  const float *v = color.v;
  return (MAX(v[0], MAX(v[1], v[2])) + MIN(v[0], MIN(v[1], v[2]))) / 2;
}

BbRgba bb_rgba_invert_lightness(BbRgba color, G_GNUC_UNUSED gconstpointer unused) {
  const float shift = 1 - 2 * lightness(color);
  for (int i = 0; i < 3; i++)
    color.v[i] = CLAMP(color.v[i] + shift, 0, 1);
  return color;
}

gboolean bb_gradient_brightens(const BbGradient *gradient) {
  const BbRgba start = bb_gradient_at(gradient, 0);
  return start.v[3] > 0.5F && lightness(start) < MIN(0.4F, lightness(bb_gradient_at(gradient, 1)));
}

guint32 bb_gradient_tint(const BbGradient *gradient) {
  enum { PROBES = 32 };
  BbRgba sum = {{0}};
  float weights = 0;
  for (int probe = 0; probe <= PROBES; probe++) {
    const BbRgba color = bb_gradient_at(gradient, (float)probe / PROBES);
    const float *v = color.v;
    const float chroma = MAX(v[0], MAX(v[1], v[2])) - MIN(v[0], MIN(v[1], v[2]));
    const float weight = v[3] * powf(chroma, 4) + 1e-6F;
    for (int i = 0; i < 3; i++)
      sum.v[i] += weight * v[i];
    weights += weight;
  }
  for (int i = 0; i < 3; i++)
    sum.v[i] /= weights;
  return bb_rgba_to_rgb(sum);
}
