#include "host/thumbnails.h"

#include "objects.h"

enum { LONGEST = 1024, LONGEST_OF_MANY = 600 };

static int shrunk(int side, GeglRectangle part) {
  return MAX((int)(side * MIN((double)LONGEST / MAX(part.width, part.height), 1)), 1);
}

/* The positions that lead to a layer, from the outermost group in. */
static GArray *path_to(HostLayer layer) {
  GArray *path = g_array_new(FALSE, FALSE, sizeof(int));
  for (; layer; layer = host_layer_parent(layer))
    g_array_prepend_vals(path, &(int){host_layer_position(layer)}, 1);
  return path->len ? path : g_array_append_vals(path, &(int){0}, 1);
}

/* Gives the group that the path ends in, or 0. */
static HostLayer remove_the_rest(HostImage image, const GArray *path, HostSide side) {
  HostLayer group = 0;
  HostLayer parent = 0;
  for (guint depth = 0; depth < path->len; depth++) {
    g_autoptr(GArray) layers = depth ? host_layer_children(group) : host_image_layers(image);
    const int position = g_array_index(path, int, depth);
    parent = group;
    for (int i = 0; i < (int)layers->len; i++) {
      const HostLayer layer = g_array_index(layers, HostLayer, i);
      group = i == position ? layer : group;
      if (i == position ? depth + 1 == path->len && side != HOST_UP_TO
                        : (i < position) != (side == HOST_OVER))
        host_layer_remove(layer);
    }
  }
  return parent;
}

/* Filters would not be scaled with their layers. */
// NOLINTNEXTLINE(misc-no-recursion): as deep as the groups
static void merge_filters(GArray *layers) {
  for (guint i = 0; i < layers->len; i++) {
    const HostLayer layer = g_array_index(layers, HostLayer, i);
    host_layer_merge_filters(layer);
    if (host_layer_is_group(layer))
      merge_filters(host_layer_children(layer));
  }
  g_array_unref(layers);
}

/* A copy shares its pixels with the image, and leaves the image's undo history alone. */
static HostImage copy_beside(HostImage image, HostLayer layer, HostSide side, GeglRectangle part,
                             HostLayer *parent) {
  g_autoptr(GArray) path = path_to(layer);
  const HostImage copy = IMAGE_ID(gimp_image_duplicate(IMAGE(image)));
  if (!copy)
    return 0;
  gimp_image_undo_disable(IMAGE(copy));
  *parent = remove_the_rest(copy, path, side);
  /* libgimp 3.0 cannot read the thumbnail of a deeper image, and frees that of a gray one twice. */
  if (gimp_image_get_base_type(IMAGE(copy)) != GIMP_RGB)
    gimp_image_convert_rgb(IMAGE(copy));
  host_image_convert(copy, GIMP_PRECISION_U8_NON_LINEAR);
  gimp_image_resize(IMAGE(copy), part.width, part.height, -part.x, -part.y);
  return copy;
}

GdkPixbuf *host_thumbnail_beside(HostImage image, HostLayer layer, HostSide side,
                                 GeglRectangle part) {
  const HostImage copy = copy_beside(image, layer, side, part, &(HostLayer){0});
  if (!copy)
    return NULL;
  GdkPixbuf *thumbnail = gimp_image_get_thumbnail(
      IMAGE(copy), shrunk(part.width, part), shrunk(part.height, part), GIMP_PIXBUF_KEEP_ALPHA);
  host_image_delete(copy);
  return thumbnail;
}

gboolean host_blends_over(HostImage image, HostLayer layer) {
  for (; layer; layer = host_layer_parent(layer)) {
    const HostLayer parent = host_layer_parent(layer);
    g_autoptr(GArray) layers = parent ? host_layer_children(parent) : host_image_layers(image);
    for (int i = host_layer_position(layer) - 1; i >= 0; i--) {
      const HostBlending blending = host_layer_blending(g_array_index(layers, HostLayer, i));
      if (blending.opacity > 0 && blending.mode != BB_MODE_NORMAL)
        return TRUE;
    }
  }
  return FALSE;
}

static void fill(HostLayer layer, guint32 rgb) {
  GeglBuffer *buffer = host_layer_buffer(layer, FALSE);
  const guint8 pixel[] = {rgb >> 16, rgb >> 8, rgb};
  gegl_buffer_set_color_from_pixel(buffer, NULL, pixel, babl_format("R'G'B' u8"));
  g_object_unref(buffer);
  host_layer_commit(layer, FALSE);
}

void host_thumbnails_over_colors(HostImage image, HostLayer layer, GeglRectangle part,
                                 const guint32 *colors, int count, GdkPixbuf **thumbnails) {
  const double scale = MIN((double)LONGEST_OF_MANY / MAX(part.width, part.height), 1);
  const int width = MAX((int)(scale * part.width), 1);
  const int height = MAX((int)(scale * part.height), 1);
  HostLayer parent = 0;
  const HostImage copy = copy_beside(image, layer, HOST_OVER, part, &parent);
  if (!copy)
    return;
  merge_filters(host_image_layers(copy));
  if (scale < 1)
    gimp_image_scale(IMAGE(copy), width, height);
  g_autoptr(GArray) siblings = parent ? host_layer_children(parent) : host_image_layers(copy);
  const HostLayer flat = host_layer_new(copy, "", width, height, FALSE);
  host_layer_insert(copy, flat, parent, (int)siblings->len);
  for (int i = 0; i < count; i++) {
    fill(flat, colors[i]);
    thumbnails[i] = gimp_image_get_thumbnail(IMAGE(copy), width, height, GIMP_PIXBUF_KEEP_ALPHA);
  }
  host_image_delete(copy);
}

/* A mask's own numbers, which a thumbnail would pass through sRGB's curve. */
static GdkPixbuf *thumbnail_of_part(gint32 mask, GeglRectangle part) {
  const gsize width = shrunk(part.width, part);
  const gsize height = shrunk(part.height, part);
  g_autoptr(GeglBuffer) buffer = host_layer_buffer(mask, FALSE);
  g_autofree guint8 *row = g_new(guint8, part.width);
  GdkPixbuf *thumbnail = gdk_pixbuf_new(GDK_COLORSPACE_RGB, FALSE, 8, (int)width, (int)height);
  for (gsize y = 0; y < height; y++) {
    const int from = part.y + (int)((2 * y + 1) * part.height / 2 / height);
    guint8 *to = gdk_pixbuf_get_pixels(thumbnail) + y * gdk_pixbuf_get_rowstride(thumbnail);
    gegl_buffer_get(buffer, &(GeglRectangle){part.x, from, part.width, 1}, 1, babl_format("Y u8"),
                    row, GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
    for (gsize x = 0; x < width; x++)
      memset(to + 3 * x, row[(2 * x + 1) * part.width / 2 / width], 3);
  }
  return thumbnail;
}

GdkPixbuf *host_thumbnail_of_selection(HostImage image, GeglRectangle part) {
  return host_has_selection(image)
             ? thumbnail_of_part(ITEM_ID(gimp_image_get_selection(IMAGE(image))), part)
             : NULL;
}

GdkPixbuf *host_thumbnail_of_mask(HostLayer layer) {
  const gint32 mask = ITEM_ID(gimp_layer_get_mask(LAYER(layer)));
  if (!mask || !gimp_layer_get_apply_mask(LAYER(layer)))
    return NULL;
  const GeglRectangle bounds = host_layer_bounds(mask);
  return thumbnail_of_part(mask, (GeglRectangle){0, 0, bounds.width, bounds.height});
}
