/* The gradients of an SVG file, by section 13.2.4 of SVG 1.1. GLib reads the XML. */
#include "color/gradient-readers.h"

#include "base/error.h"
#include "color/color-text.h"
#include "text/quantities.h"

#include <string.h>

typedef struct {
  GArray *gradients;
  char *id;      /* of the gradient that is being read */
  GArray *stops; /* its BbStop; NULL outside a gradient */
} Reader;

static gboolean is_element(const char *element, const char *name) {
  const char *colon = strchr(element, ':');
  return g_str_equal(colon ? colon + 1 : element, name);
}

static gboolean is_gradient(const char *element) {
  return is_element(element, "linearGradient") || is_element(element, "radialGradient");
}

static const char *attribute(const char **names, const char **values, const char *name) {
  for (; *names; names++, values++)
    if (g_str_equal(*names, name))
      return *values;
  return NULL;
}

/* A declaration in `style` overrides the attribute of the same name. The caller frees it. */
static char *property(const char **names, const char **values, const char *name,
                      const char *fallback) {
  const char *style = attribute(names, values, "style");
  const char *value = attribute(names, values, name);
  g_auto(GStrv) declarations = g_strsplit(style ? style : "", ";", 0);
  for (char **declaration = declarations; *declaration; declaration++) {
    char *colon = strchr(*declaration, ':');
    if (colon)
      *colon = '\0';
    value = colon && g_str_equal(g_strstrip(*declaration), name) ? colon + 1 : value;
  }
  return g_strstrip(g_strdup(value ? value : fallback));
}

static gboolean refuse_stop(const char *name, const char *value, GError **error) {
  g_autofree char *shown = bb_excerpt(value);
  return bb_fail(error, BB_ERROR_FORMAT,
                 _("A stop’s %s is “%s”. Give each stop an offset such as 30%% and a stop-color "
                   "such as #ff8800"),
                 name, shown);
}

/* A stop without a colour is black, unless a style sheet may give it one. */
static gboolean add_stop(GArray *stops, const char **names, const char **values, GError **error) {
  g_autofree char *offset = property(names, values, "offset", "0");
  g_autofree char *opacity = property(names, values, "stop-opacity", "1");
  g_autofree char *color =
      property(names, values, "stop-color", attribute(names, values, "class") ? "" : "black");
  double position = 0;
  double alpha = 1;
  guint32 rgba = 0;
  if (bb_quantity_parse(offset, NULL, &position) != BB_NUMBER_OK)
    return refuse_stop("offset", offset, error);
  if (bb_quantity_parse(opacity, NULL, &alpha) != BB_NUMBER_OK)
    return refuse_stop("stop-opacity", opacity, error);
  if (!bb_color_parse_alpha(color, &rgba))
    return refuse_stop("stop-color", color, error);
  const double least = stops->len ? g_array_index(stops, BbStop, stops->len - 1).position : 0;
  BbStop stop = {CLAMP(position, least, 1), bb_rgba_unpack(rgba)};
  stop.color.v[3] *= (float)CLAMP(alpha, 0, 1);
  g_array_append_val(stops, stop);
  return TRUE;
}

static void on_start(G_GNUC_UNUSED GMarkupParseContext *context, const char *element,
                     const char **names, const char **values, gpointer data, GError **error) {
  Reader *reader = data;
  if (is_gradient(element) && !reader->stops) {
    reader->id = g_strdup(attribute(names, values, "id"));
    reader->stops = g_array_new(FALSE, FALSE, sizeof(BbStop));
  } else if (reader->stops && is_element(element, "stop")) {
    add_stop(reader->stops, names, values, error);
  }
}

/* One without stops only places another in the drawing, and one with a single stop is a colour. */
static void on_end(G_GNUC_UNUSED GMarkupParseContext *context, const char *element, gpointer data,
                   G_GNUC_UNUSED GError **error) {
  Reader *reader = data;
  if (!reader->stops || !is_gradient(element))
    return;
  g_autoptr(GArray) stops = g_steal_pointer(&reader->stops);
  g_autofree char *id = g_steal_pointer(&reader->id);
  if (stops->len < 2)
    return;
  const BbNamedGradient named = {
      g_steal_pointer(&id), bb_gradient_from_stops((const BbStop *)stops->data, (int)stops->len)};
  g_array_append_val(reader->gradients, named);
}

gboolean bb_read_svg(const char *text, const char *name, GArray *gradients, GError **error) {
  static const GMarkupParser PARSER = {on_start, on_end};
  Reader reader = {gradients};
  g_autoptr(GMarkupParseContext) context = g_markup_parse_context_new(&PARSER, 0, &reader, NULL);
  g_autoptr(GError) problem = NULL;
  if (g_markup_parse_context_parse(context, text, -1, &problem))
    g_markup_parse_context_end_parse(context, &problem);
  g_clear_pointer(&reader.stops, g_array_unref);
  g_free(reader.id);
  if (!problem)
    return gradients->len ||
           bb_fail(error, BB_ERROR_FORMAT, _("“%s” has no gradient with two stops or more"), name);
  int line = 1;
  g_markup_parse_context_get_position(context, &line, NULL);
  /* GLib's message may quote half a character. */
  g_autofree char *message = g_utf8_make_valid(problem->message, -1);
  g_set_error_literal(error, BB_ERROR, BB_ERROR_FORMAT, message);
  g_prefix_error(error, _("%s, line %d: "), name, line);
  return FALSE;
}
