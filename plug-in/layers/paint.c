#include "layers/paint.h"

#include "base/random.h"

#include <string.h>

typedef struct {
  Storage storage;
  GeglBuffer *buffers[ROLES];
  float *pixels[ROLES];
} Painter;

static void send(GeglBuffer *buffer, const BbStrip *strip, const char *format,
                 const float *pixels) {
  gegl_buffer_set(buffer, GEGL_RECTANGLE(0, strip->first, strip->width, strip->rows), 0,
                  babl_format(format), pixels, GEGL_AUTO_ROWSTRIDE);
  /* Or all of a poster would pile up in this process before GIMP saw any of it. */
  gegl_buffer_flush(buffer);
}

static gboolean paint_strip(const BbStrip *strip, gpointer data, G_GNUC_UNUSED GError **error) {
  Painter *painter = data;
  for (int role = 0; role < ROLES; role++)
    if (painter->buffers[role] && !painter->pixels[role]) /* the first strip is the highest */
      painter->pixels[role] = g_new(float, (gsize)4 * strip->width * strip->rows);
  pixels_for_layers(strip, painter->storage, painter->pixels);
  for (int role = 0; role < ROLES; role++)
    if (painter->buffers[role])
      send(painter->buffers[role], strip, "RGBA float", painter->pixels[role]);
  return TRUE;
}

void paint_layers(HostImage image, const HostLayer layers[ROLES], gboolean undoable,
                  const BbField *field, const BbValues *values) {
  HostCanvas canvas = {0};
  host_canvas(image, &canvas);
  Painter painter = {{canvas.gray, canvas.eight_bit, canvas.linear}};
  for (int role = 0; role < ROLES; role++)
    painter.buffers[role] = layers[role] ? host_layer_buffer(layers[role], undoable) : NULL;
  bb_picture_develop(field, values, FALSE, paint_strip, &painter, NULL);
  for (int role = 0; role < ROLES; role++) {
    g_free(painter.pixels[role]);
    g_clear_object(&painter.buffers[role]);
    if (layers[role])
      host_layer_commit(layers[role], undoable);
  }
}

static gboolean paint_composite_strip(const BbStrip *strip, gpointer data,
                                      G_GNUC_UNUSED GError **error) {
  send(data, strip, "R'G'B'A float", strip->rgba);
  return TRUE;
}

void paint_composite(HostLayer layer, const BbField *field, const BbValues *values) {
  GeglBuffer *buffer = host_layer_buffer(layer, FALSE);
  bb_picture_develop(field, values, TRUE, paint_composite_strip, buffer, NULL);
  g_object_unref(buffer);
  host_layer_commit(layer, FALSE);
}

guint64 paint_fingerprint(HostLayer layer) {
  enum { ROWS = 128 };
  g_autoptr(GeglBuffer) buffer = host_layer_buffer(layer, FALSE);
  const Babl *format = gegl_buffer_get_format(buffer);
  const int width = gegl_buffer_get_width(buffer);
  const int height = gegl_buffer_get_height(buffer);
  const gsize words = ((gsize)width * babl_format_get_bytes_per_pixel(format) + 7) / 8;
  g_autofree guint64 *rows = g_new0(guint64, words * ROWS);
  guint64 sum = 0;
  for (int y = 0; y < height; y += ROWS) {
    const int count = MIN(ROWS, height - y);
    gegl_buffer_get(buffer, GEGL_RECTANGLE(0, y, width, count), 1, format, rows, (int)(8 * words),
                    GEGL_ABYSS_NONE);
    for (gsize i = 0; i < words * count; i++)
      sum += bb_random(GUINT64_FROM_LE(rows[i]), y * words + i);
  }
  return sum;
}
