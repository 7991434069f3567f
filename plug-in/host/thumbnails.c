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
  /* GIMP 3.0 makes no thumbnail of a deeper image that libgimp can read. */
  host_image_convert(copy, GIMP_PRECISION_U8_NON_LINEAR);
  gimp_image_resize(IMAGE(copy), part.width, part.height, -part.x, -part.y);
  GdkPixbuf *thumbnail = gimp_image_get_thumbnail(
      IMAGE(copy), shrunk(part.width, part), shrunk(part.height, part), GIMP_PIXBUF_KEEP_ALPHA);
  host_image_delete(copy);
  return thumbnail;
}

static GdkPixbuf *thumbnail_of_part(gint32 drawable, GeglRectangle part) {
  return gimp_drawable_get_sub_thumbnail(DRAWABLE(drawable), part.x, part.y, part.width,
                                         part.height, shrunk(part.width, part),
                                         shrunk(part.height, part), GIMP_PIXBUF_KEEP_ALPHA);
}

GdkPixbuf *host_thumbnail_of_selection(HostImage image, GeglRectangle part) {
  HostCanvas canvas = {0};
  host_canvas(image, &canvas);
  return host_has_selection(image) &&
                 gegl_rectangle_contains(&(GeglRectangle){0, 0, canvas.width, canvas.height}, &part)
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
