#include "layers/paint.h"

#include "base/memory.h"
#include "base/random.h"
#include "layers/names.h"

#include <string.h>

typedef struct {
  Storage storage;
  gboolean composite; /* into the first layer */
  Oriented layers[ROLES];
} Painter;

HostLayer paint_new_layer(HostImage image, const BbValues *values, int role, int orientation) {
  g_autofree char *name = layer_name(values, role);
  const int turned = (orientation & TRANSPOSE) != 0;
  const HostLayer layer = host_layer_new(image, name, values->size[turned], values->size[!turned],
                                         values->background == BB_BACKGROUND_TRANSPARENT);
  if (role != BACKGROUND_ROLE)
    host_layer_set_mode(layer, paint_mode(values), FALSE);
  return layer;
}

/* Gives the floats that they take. */
static gsize lay_out(const Painter *painter, const BbStrip *strip, float *pixels[ROLES]) {
  gsize floats = 0;
  for (int role = 0; role < ROLES; role++) {
    const gboolean painted = painter->layers[role].buffer != NULL;
    pixels[role] = painted && strip->prepared ? (float *)strip->prepared + floats : NULL;
    floats += painted ? (gsize)4 * strip->width * strip->rows : 0;
  }
  return floats;
}

static void convert_strip(BbStrip *strip, gconstpointer data) {
  const Painter *painter = data;
  float *pixels[ROLES];
  if (!strip->prepared)
    strip->prepared = bb_malloc_large(lay_out(painter, strip, pixels) * sizeof(float));
  lay_out(painter, strip, pixels);
  if (painter->composite)
    pixels_for_composite(strip, &painter->storage, pixels[0]);
  else
    pixels_for_layers(strip, &painter->storage, pixels);
}

static gboolean paint_strip(const BbStrip *strip, gpointer data, G_GNUC_UNUSED GError **error) {
  const Painter *painter = data;
  float *pixels[ROLES];
  lay_out(painter, strip, pixels);
  for (int role = 0; role < ROLES; role++)
    if (painter->layers[role].buffer) {
      oriented_set(painter->layers[role], strip->first, strip->rows,
                   host_colors_format(painter->storage.colors), pixels[role]);
      /* Or all of a poster would pile up in this process before GIMP saw any of it. */
      gegl_buffer_flush(painter->layers[role].buffer);
    }
  return TRUE;
}

static void paint(const Layers *layers, gboolean undoable, gboolean composite, const BbField *field,
                  const BbValues *values) {
  Painter painter = {.composite = composite};
  HostLayer any = 0;
  for (int role = 0; role < ROLES; role++)
    if (layers->layer[role]) {
      any = layers->layer[role];
      painter.layers[role] =
          (Oriented){host_layer_buffer(any, undoable), layers->orientation[role]};
    }
  if (!any)
    return;
  HostCanvas canvas = {0};
  host_canvas(host_layer_image(any), &canvas);
  g_autoptr(HostColors) colors = host_colors_new(any);
  painter.storage = (Storage){colors, host_is_eight_bit(canvas.precision)};
  host_colors_levels(colors, painter.storage.levels);
  bb_picture_develop_as(field, values, (BbDevelopment){.prepare = convert_strip}, paint_strip,
                        &painter, NULL);
  for (int role = 0; role < ROLES; role++) {
    g_clear_object(&painter.layers[role].buffer);
    if (layers->layer[role])
      host_layer_commit(layers->layer[role], undoable);
  }
}

void paint_layers(const Layers *layers, gboolean undoable, const BbField *field,
                  const BbValues *values) {
  paint(layers, undoable, FALSE, field, values);
}

void paint_composite(HostLayer layer, const BbField *field, const BbValues *values) {
  paint(&(Layers){{layer}}, FALSE, TRUE, field, values);
}

void paint_filter(const Layers *layers, const BbValues *values) {
  for (int k = 0; k < bb_channels(values) && values->filter != BB_FILTER_NONE; k++)
    if (layers->layer[k])
      host_layer_blur(layers->layer[k], values->filter, values->filter_radius);
}

guint64 paint_fingerprint(HostLayer layer, int orientation) {
  enum { ROWS = 128 };
  g_autoptr(GeglBuffer) buffer = host_layer_buffer(layer, FALSE);
  const Oriented picture = {buffer, orientation};
  const Babl *format = gegl_buffer_get_format(buffer);
  const gsize bytes = (gsize)oriented_width(picture) * babl_format_get_bytes_per_pixel(format);
  const gsize words = (bytes + 7) / 8;
  g_autofree char *rows = g_malloc(bytes * ROWS);
  g_autofree guint64 *row = g_new0(guint64, words);
  guint64 sum = 0;
  for (int y = 0; y < oriented_height(picture); y++) {
    if (y % ROWS == 0)
      oriented_get(picture, y, MIN(ROWS, oriented_height(picture) - y), format, rows);
    memcpy(row, rows + y % ROWS * bytes, bytes);
    for (gsize i = 0; i < words; i++)
      sum += bb_random(GUINT64_FROM_LE(row[i]), y * words + i);
  }
  return sum;
}
