#include "host/sources.h"

#include "objects.h"

#include <string.h>

/* GIMP hands pixels over by tiles, so they are asked for in bands. */
enum { BAND_ROWS = 128 };

typedef struct {
  GeglBuffer *buffer;
  gboolean is_mask;
  guint16 *band;
} Reading;

static gboolean read_row(int y, BbPixel *row, gpointer data, G_GNUC_UNUSED GError **error) {
  const Reading *reading = data;
  const gsize width = gegl_buffer_get_width(reading->buffer);
  if (y % BAND_ROWS == 0)
    gegl_buffer_get(reading->buffer, &(GeglRectangle){0, y, (int)width, BAND_ROWS}, 1,
                    babl_format(reading->is_mask ? "Y u16" : "R'G'B'A u16"), reading->band,
                    GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
  const gsize first = y % BAND_ROWS * width;
  if (!reading->is_mask)
    memcpy(row, reading->band + 4 * first, width * sizeof *row);
  for (gsize x = 0; reading->is_mask && x < width; x++)
    row[x] = (BbPixel){{G_MAXUINT16, G_MAXUINT16, G_MAXUINT16, reading->band[first + x]}};
  return TRUE;
}

static const BbPixels *read_drawable(gint32 drawable, gboolean is_mask, const char *name,
                                     GError **error) {
  g_autoptr(GeglBuffer) buffer = host_layer_buffer(drawable, FALSE);
  const int width = gegl_buffer_get_width(buffer);
  g_autofree guint16 *band = g_new(guint16, (gsize)4 * BAND_ROWS * width);
  return bb_pixels_read(name, width, gegl_buffer_get_height(buffer), read_row,
                        &(Reading){buffer, is_mask, band}, error);
}

/* The layer of the copy that stands for `layer`. All beside it, and beside its groups, is removed.
 */
// NOLINTNEXTLINE(misc-no-recursion): as deep as the groups
static HostLayer isolate(HostImage copy, HostLayer layer) {
  const HostLayer parent = host_layer_parent(layer);
  g_autoptr(GArray) layers =
      parent ? host_layer_children(isolate(copy, parent)) : host_image_layers(copy);
  const HostLayer twin = g_array_index(layers, HostLayer, host_layer_position(layer));
  for (guint i = 0; i < layers->len; i++)
    if (g_array_index(layers, HostLayer, i) != twin)
      host_layer_remove(g_array_index(layers, HostLayer, i));
  gimp_item_set_visible(ITEM(twin), TRUE);
  return twin;
}

// NOLINTNEXTLINE(misc-no-recursion)
static void remove_within(HostLayer group, gboolean (*leaves_out)(HostLayer layer)) {
  g_autoptr(GArray) layers = host_layer_is_group(group) ? host_layer_children(group) : NULL;
  for (guint i = 0; layers && i < layers->len; i++) {
    const HostLayer layer = g_array_index(layers, HostLayer, i);
    leaves_out(layer) ? host_layer_remove(layer) : remove_within(layer, leaves_out);
  }
}

static void convert_to_srgb(HostImage image) {
  GimpColorProfile *own = gimp_image_get_color_profile(IMAGE(image));
  if (!own)
    return;
  GimpColorProfile *srgb = gimp_color_profile_new_rgb_srgb();
  host_image_convert(image, GIMP_PRECISION_FLOAT_NON_LINEAR);
  if (gimp_image_get_base_type(IMAGE(image)) != GIMP_RGB)
    gimp_image_convert_rgb(IMAGE(image));
  gimp_image_convert_color_profile(IMAGE(image), srgb,
                                   GIMP_COLOR_RENDERING_INTENT_RELATIVE_COLORIMETRIC, FALSE);
  g_object_unref(srgb);
  g_object_unref(own);
}

static gboolean fits(HostImage image, const char *name, GError **error) {
  HostCanvas canvas = {0};
  host_canvas(image, &canvas);
  return bb_source_size_check(name, canvas.width, canvas.height, error);
}

/* A copy shares its pixels with the image, and leaves the image's undo history alone. */
const BbPixels *host_pixels_of_layer(HostLayer layer, gboolean (*leaves_out)(HostLayer layer),
                                     const char *name, GError **error) {
  const HostImage image = host_layer_image(layer);
  if (!fits(image, name, error))
    return NULL;
  const HostImage copy = IMAGE_ID(gimp_image_duplicate(IMAGE(image)));
  gimp_image_undo_disable(IMAGE(copy));
  remove_within(isolate(copy, layer), leaves_out);
  convert_to_srgb(copy);
  const HostLayer seen = ITEM_ID(gimp_layer_new_from_visible(IMAGE(copy), IMAGE(copy), ""));
  host_layer_insert(copy, seen, 0, 0);
  const BbPixels *pixels = read_drawable(seen, FALSE, name, error);
  host_image_delete(copy);
  return pixels;
}

const BbPixels *host_pixels_of_selection(HostImage image, const char *name, GError **error) {
  return fits(image, name, error)
             ? read_drawable(ITEM_ID(gimp_image_get_selection(IMAGE(image))), TRUE, name, error)
             : NULL;
}

HostLayer host_layer_by_tattoo(HostImage image, guint tattoo) {
  return ITEM_ID(gimp_image_get_layer_by_tattoo(IMAGE(image), (int)tattoo));
}

HostLayer host_layer_by_name(HostImage image, const char *name) {
  return ITEM_ID(gimp_image_get_layer_by_name(IMAGE(image), name));
}
