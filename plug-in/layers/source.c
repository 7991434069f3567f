#include "layers/source.h"

#include "base/error.h"
#include "host/sources.h"
#include "layers/recipe.h"

#include <gdk-pixbuf/gdk-pixbuf.h>
#include <string.h>

static HostImage the_image;

static gboolean is_painted(HostLayer layer) {
  return recipe_source_link(layer) != 0;
}

const BbSource *source_of_layer(HostLayer layer, GError **error) {
  layer = host_layer_is_mask(layer) ? host_layer_parent(layer) : layer;
  g_autofree char *name = host_layer_name(layer);
  for (HostLayer around = layer; around; around = host_layer_parent(around))
    if (is_painted(around)) {
      bb_set_refusal(
          error, "source",
          _("source: “%s” is part of a picture that was itself painted with orbits. Give "
            "a copy of it, or another layer"),
          name);
      return NULL;
    }
  const BbPixels *pixels = host_pixels_of_layer(layer, is_painted, name, error);
  return pixels ? bb_source_new(name, pixels, host_layer_tattoo(layer)) : NULL;
}

const BbSource *source_of_link(HostImage image, gint64 link, GError **error) {
  const HostLayer layer = link > 0 ? host_layer_by_tattoo(image, (guint)link) : 0;
  if (layer)
    return source_of_layer(layer, error);
  const BbPixels *pixels = link == SELECTION_LINK && host_has_selection(image)
                               ? host_pixels_of_selection(image, SELECTION_NAME, error)
                               : NULL;
  return pixels ? bb_source_new(SELECTION_NAME, pixels, link) : NULL;
}

static gboolean copy_row(int y, BbPixel *row, gpointer picture, G_GNUC_UNUSED GError **error) {
  const gsize parts = gdk_pixbuf_get_n_channels(picture);
  const guint8 *from =
      gdk_pixbuf_read_pixels(picture) + (gsize)y * gdk_pixbuf_get_rowstride(picture);
  for (int x = 0; x < gdk_pixbuf_get_width(picture); x++, from += parts)
    row[x] = (BbPixel){
        {from[0] * 257, from[1] * 257, from[2] * 257, parts == 4 ? from[3] * 257 : G_MAXUINT16}};
  return TRUE;
}

static const BbSource *source_of_file(const char *path, GError **error) {
  g_autofree char *name = g_filename_display_basename(path);
  g_autoptr(GError) problem = NULL;
  int size[2] = {1, 1};
  if (gdk_pixbuf_get_file_info(path, &size[0], &size[1]) &&
      !bb_source_size_check(name, size[0], size[1], error))
    return NULL;
  g_autoptr(GdkPixbuf) stored = gdk_pixbuf_new_from_file(path, &problem);
  if (!stored) {
    bb_set_refusal(error, "source", _("source: cannot read “%s”: %s"), name, problem->message);
    return NULL;
  }
  g_autoptr(GdkPixbuf) upright = gdk_pixbuf_apply_embedded_orientation(stored);
  const BbPixels *pixels = bb_pixels_read(name, gdk_pixbuf_get_width(upright),
                                          gdk_pixbuf_get_height(upright), copy_row, upright, error);
  return pixels ? bb_source_new(name, pixels, 0) : NULL;
}

/* A name comes before an id, since a layer may be called 12. */
static HostLayer layer_called(const char *name) {
  const gboolean by_id = g_str_has_prefix(name, LAYER_ID_PREFIX);
  const HostLayer named = the_image && !by_id ? host_layer_by_name(the_image, name) : 0;
  gint64 id = 0;
  if (!named && g_ascii_string_to_signed(name + (by_id ? strlen(LAYER_ID_PREFIX) : 0), 10, 1,
                                         G_MAXINT32, &id, NULL))
    return host_layer_in_image((HostLayer)id) ? (HostLayer)id : 0;
  return named;
}

static const BbSource *read_source(const char *name, const char *folder, GError **error) {
  if (g_str_equal(name, SELECTION_NAME)) {
    if (the_image && host_has_selection(the_image))
      return source_of_link(the_image, SELECTION_LINK, error);
    bb_set_refusal(error, "source", "%s",
                   _("source: the selection is empty. Select something first"));
    return NULL;
  }
  g_autofree char *valid = g_utf8_make_valid(name, -1);
  const HostLayer layer = layer_called(valid);
  if (layer)
    return source_of_layer(layer, error);
  g_autofree char *path =
      folder && !g_path_is_absolute(name) ? g_build_filename(folder, name, NULL) : g_strdup(name);
  if (g_file_test(path, G_FILE_TEST_IS_REGULAR))
    return source_of_file(path, error);
  g_autofree char *shown = bb_excerpt(name);
  bb_set_refusal(error, "source", _("source: there is no layer or file “%s”"), shown);
  return NULL;
}

void source_read_from(HostImage image) {
  HostCanvas canvas;
  the_image = host_canvas(image, &canvas) ? image : 0;
  bb_source_set_reader(read_source);
}

/* From the top, and without what is inside this plug-in's groups. */
static GArray *all_layers(HostImage image) {
  GArray *layers = host_image_layers(image);
  for (guint i = 0; i < layers->len; i++) {
    const HostLayer layer = g_array_index(layers, HostLayer, i);
    g_autoptr(GArray) inner = host_layer_is_group(layer) && recipe_find_group(layer) != layer
                                  ? host_layer_children(layer)
                                  : NULL;
    if (inner)
      g_array_insert_vals(layers, i + 1, inner->data, inner->len);
  }
  return layers;
}

GArray *source_layers(HostImage image) {
  GArray *layers = all_layers(image);
  for (guint i = layers->len; i > 0; i--)
    if (is_painted(g_array_index(layers, HostLayer, i - 1)))
      g_array_remove_index(layers, i - 1);
  return layers;
}

HostLayer source_find_group(HostImage image, gint64 link) {
  g_autoptr(GArray) layers = all_layers(image);
  for (guint i = 0; i < layers->len; i++)
    if (recipe_source_link(g_array_index(layers, HostLayer, i)) == link)
      return g_array_index(layers, HostLayer, i);
  return 0;
}

void source_select_for(HostLayer group) {
  const gint64 link = recipe_source_link(group);
  const HostLayer source =
      link > 0 ? host_layer_by_tattoo(host_layer_image(group), (guint)link) : 0;
  host_layer_select(source && !host_layer_is_group(source) ? source : group);
}

static gboolean lies_within(HostLayer layer, HostLayer group) {
  while (layer && layer != group)
    layer = host_layer_parent(layer);
  return layer != 0;
}

gboolean source_check_target(const BbSource *source, HostLayer group, GError **error) {
  const HostLayer layer = source && source->link > 0
                              ? host_layer_by_tattoo(host_layer_image(group), (guint)source->link)
                              : 0;
  if (!layer || !(lies_within(layer, group) || (!is_painted(group) && lies_within(group, layer))))
    return TRUE;
  return bb_refuse(
      error, "source",
      _("source: “%s” has layers of the very group that is to be replaced. Make a new group"),
      source->name);
}
