#include "layers/orientation.h"

#include <string.h>

int oriented_width(Oriented layer) {
  return layer.orientation & TRANSPOSE ? gegl_buffer_get_height(layer.buffer)
                                       : gegl_buffer_get_width(layer.buffer);
}

int oriented_height(Oriented layer) {
  return oriented_width((Oriented){layer.buffer, layer.orientation ^ TRANSPOSE});
}

static GeglRectangle area_of(Oriented layer, int first, int rows) {
  const int start = layer.orientation & FLIP_Y ? oriented_height(layer) - first - rows : first;
  return layer.orientation & TRANSPOSE ? (GeglRectangle){start, 0, rows, oriented_width(layer)}
                                       : (GeglRectangle){0, start, oriented_width(layer), rows};
}

static void reorder(Oriented layer, gsize rows, gsize bytes, gboolean to_layer, const char *from,
                    char *to) {
  const gsize width = oriented_width(layer);
  for (gsize y = 0; y < rows; y++)
    for (gsize x = 0; x < width; x++) {
      const gsize across = layer.orientation & FLIP_X ? width - 1 - x : x;
      const gsize down = layer.orientation & FLIP_Y ? rows - 1 - y : y;
      const gsize in_layer =
          bytes * (layer.orientation & TRANSPOSE ? across * rows + down : down * width + across);
      const gsize in_picture = bytes * (y * width + x);
      memcpy(to + (to_layer ? in_layer : in_picture), from + (to_layer ? in_picture : in_layer),
             bytes);
    }
}

void oriented_get(Oriented layer, int first, int rows, const Babl *format, gpointer pixels) {
  const GeglRectangle area = area_of(layer, first, rows);
  const gsize bytes = babl_format_get_bytes_per_pixel(format);
  g_autofree char *stored = layer.orientation ? g_malloc(bytes * area.width * area.height) : NULL;
  gegl_buffer_get(layer.buffer, &area, 1, format, stored ? stored : pixels, GEGL_AUTO_ROWSTRIDE,
                  GEGL_ABYSS_NONE);
  if (stored)
    reorder(layer, rows, bytes, FALSE, stored, pixels);
}

void oriented_set(Oriented layer, int first, int rows, const Babl *format, gconstpointer pixels) {
  const GeglRectangle area = area_of(layer, first, rows);
  const gsize bytes = babl_format_get_bytes_per_pixel(format);
  g_autofree char *stored = layer.orientation ? g_malloc(bytes * area.width * area.height) : NULL;
  if (stored)
    reorder(layer, rows, bytes, TRUE, pixels, stored);
  gegl_buffer_set(layer.buffer, &area, 0, format, stored ? stored : pixels, GEGL_AUTO_ROWSTRIDE);
}
