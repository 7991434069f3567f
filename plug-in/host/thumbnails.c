#include "host/thumbnails.h"

#include "objects.h"

enum { LONGEST = 1024 };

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

static void remove_the_rest(HostImage image, const GArray *path, HostSide side) {
  HostLayer group = 0;
  for (guint depth = 0; depth < path->len; depth++) {
    g_autoptr(GArray) layers = depth ? host_layer_children(group) : host_image_layers(image);
    const int position = g_array_index(path, int, depth);
    for (int i = 0; i < (int)layers->len; i++) {
      const HostLayer layer = g_array_index(layers, HostLayer, i);
      group = i == position ? layer : group;
      if (i == position ? depth + 1 == path->len && side != HOST_UP_TO
                        : (i < position) != (side == HOST_OVER))
        host_layer_remove(layer);
    }
  }
}

/* A copy shares its pixels with the image, and leaves the image's undo history alone. */
GdkPixbuf *host_thumbnail_beside(HostImage image, HostLayer layer, HostSide side,
                                 GeglRectangle part) {
  g_autoptr(GArray) path = path_to(layer);
  const HostImage copy = IMAGE_ID(gimp_image_duplicate(IMAGE(image)));
  if (!copy)
    return NULL;
  gimp_image_undo_disable(IMAGE(copy));
  remove_the_rest(copy, path, side);
  /* libgimp 3.0 cannot read the thumbnail of a deeper image, and frees that of a gray one twice. */
  if (gimp_image_get_base_type(IMAGE(copy)) != GIMP_RGB)
    gimp_image_convert_rgb(IMAGE(copy));
  host_image_convert(copy, GIMP_PRECISION_U8_NON_LINEAR);
  gimp_image_resize(IMAGE(copy), part.width, part.height, -part.x, -part.y);
  GdkPixbuf *thumbnail = gimp_image_get_thumbnail(
      IMAGE(copy), shrunk(part.width, part), shrunk(part.height, part), GIMP_PIXBUF_KEEP_ALPHA);
  host_image_delete(copy);
  return thumbnail;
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
