#include "layers/paint.h"

#include "base/memory.h"
#include "layers/fingerprint.h"
#include "layers/names.h"

typedef struct {
  Layers *layers;
  gboolean undoable;
  Storage storage;
  const Babl *formats[ROLES], *fishes[ROLES]; /* what each layer stores, and the way there */
} Painter;

/* One strip, as the layers store it. */
typedef struct {
  const Painter *painter;
  const BbStrip *strip;
  guint64 fingerprints[ROLES];
  guint64 bits[ROLES]; /* of all pixels together */
  char *pixels[ROLES];
  char room[];
} Stored;

HostLayer paint_new_layer(HostImage image, const BbValues *values, int role, int orientation) {
  g_autofree char *name = layer_name(values, role);
  const int turned = (orientation & TRANSPOSE) != 0;
  const HostLayer layer = host_layer_new(image, name, values->size[turned], values->size[!turned],
                                         values->background == BB_BACKGROUND_TRANSPARENT);
  if (role != BACKGROUND_ROLE)
    host_layer_set_mode(layer, paint_mode(values), FALSE);
  return layer;
}

static gsize row_bytes(const Painter *painter, int role, int width) {
  return painter->formats[role]
             ? (gsize)width * babl_format_get_bytes_per_pixel(painter->formats[role])
             : 0;
}

static void store_row(int role, int y, const BbLight *pixels, gpointer data) {
  Stored *stored = data;
  const gsize bytes = row_bytes(stored->painter, role, stored->strip->width);
  if (!bytes)
    return;
  char *row = stored->pixels[role] + y * bytes;
  babl_process(stored->painter->fishes[role], pixels, row, stored->strip->width);
  stored->fingerprints[role] +=
      fingerprint_of_row(row, bytes, stored->strip->first + y, &stored->bits[role]);
}

static void store_strip(BbStrip *strip, gconstpointer data) {
  const Painter *painter = data;
  gsize starts[ROLES + 1] = {0};
  for (int role = 0; role < ROLES; role++)
    starts[role + 1] = starts[role] + strip->rows * row_bytes(painter, role, strip->width);
  if (!strip->prepared)
    strip->prepared = bb_malloc_large(sizeof(Stored) + starts[ROLES]);
  Stored *stored = strip->prepared;
  *stored = (Stored){painter, strip};
  for (int role = 0; role < ROLES; role++)
    stored->pixels[role] = stored->room + starts[role];
  pixels_for_layers(strip, &painter->storage, store_row, stored);
}

/* A buffer keeps every tile that passes through it, so each strip has its own. */
static gboolean send_strip(const BbStrip *strip, gpointer data, G_GNUC_UNUSED GError **error) {
  const Painter *painter = data;
  const Stored *stored = strip->prepared;
  Layers *layers = painter->layers;
  for (int role = 0; role < ROLES; role++) {
    layers->fingerprint[role] += stored->fingerprints[role];
    /* A new layer is all zeros, and such tiles cost GIMP no memory. */
    if (!layers->layer[role] || (!painter->undoable && !stored->bits[role]))
      continue;
    g_autoptr(GeglBuffer) buffer = host_layer_buffer(layers->layer[role], painter->undoable);
    oriented_set((Oriented){buffer, layers->orientation[role]}, strip->first, strip->rows,
                 painter->formats[role], stored->pixels[role]);
    gegl_buffer_flush(buffer);
  }
  return TRUE;
}

void paint_layers(Layers *layers, gboolean undoable, const BbField *field, const BbValues *values) {
  Painter painter = {layers, undoable};
  HostLayer any = 0;
  for (int role = 0; role < ROLES; role++)
    any = layers->layer[role] ? layers->layer[role] : any;
  if (!any)
    return;
  HostCanvas canvas = {0};
  host_canvas(host_layer_image(any), &canvas);
  g_autoptr(HostColors) colors = host_colors_new(any);
  painter.storage = (Storage){colors, host_is_eight_bit(canvas.precision)};
  host_colors_levels(colors, painter.storage.levels);
  for (int role = 0; role < ROLES; role++) {
    g_autoptr(GeglBuffer) buffer =
        layers->layer[role] ? host_layer_buffer(layers->layer[role], FALSE) : NULL;
    layers->fingerprint[role] = 0;
    painter.formats[role] = buffer ? gegl_buffer_get_format(buffer) : NULL;
    painter.fishes[role] =
        buffer ? babl_fish(host_colors_format(colors), painter.formats[role]) : NULL;
  }
  bb_picture_develop(field, values, (BbDevelopment){.prepare = store_strip, .tall = TRUE},
                     send_strip, &painter, NULL);
  for (int role = 0; role < ROLES; role++)
    if (layers->layer[role])
      host_layer_commit(layers->layer[role], undoable);
}

void paint_filter(const Layers *layers, const BbValues *values) {
  for (int k = 0; k < bb_channels(values) && values->filter != BB_FILTER_NONE; k++)
    if (layers->layer[k])
      host_layer_blur(layers->layer[k], values->filter, values->filter_radius);
}
