#include "layers/metadata.h"

#include "base/error.h"
#include "layers/color-names.h"
#include "layers/paint.h"
#include "layers/recipe.h"

#define PARASITE "buddhabrot-layer"
#define SECTION "layer"
enum { VERSION = 1 };

char *layer_name(const BbValues *values, int role) {
  return role == BACKGROUND_ROLE
             ? g_strdup(values->background == BB_BACKGROUND_MANDELBROT ? _("Mandelbrot set")
                                                                       : _("Black background"))
             : channel_name(values, role);
}

void metadata_attach(HostLayer layer, int role, gboolean named) {
  g_autoptr(GKeyFile) file = g_key_file_new();
  g_autofree char *name = host_layer_name(layer);
  g_key_file_set_integer(file, SECTION, "version", VERSION);
  g_key_file_set_integer(file, SECTION, "role", role);
  g_key_file_set_uint64(file, SECTION, "fingerprint", paint_fingerprint(layer));
  g_key_file_set_string(file, SECTION, "name", named ? name : "");
  gsize size = 0;
  char *text = g_key_file_to_data(file, &size, NULL);
  g_autoptr(GBytes) bytes = g_bytes_new_take(text, size);
  host_layer_set_data(layer, PARASITE, bytes);
}

void metadata_remove(HostLayer layer) {
  host_layer_set_data(layer, PARASITE, NULL);
}

/* Empty if the layer has no mark. */
static GKeyFile *read_mark(HostLayer layer) {
  GKeyFile *file = g_key_file_new();
  g_autoptr(GBytes) bytes = host_layer_data(layer, PARASITE);
  if (bytes && g_bytes_get_size(bytes))
    g_key_file_load_from_bytes(file, bytes, G_KEY_FILE_NONE, NULL);
  return file;
}

void metadata_find_layers(HostLayer group, HostLayer layers[ROLES]) {
  memset(layers, 0, ROLES * sizeof *layers);
  g_autoptr(GArray) waiting = host_layer_children(group);
  for (guint i = 0; i < waiting->len; i++) {
    const HostLayer layer = g_array_index(waiting, HostLayer, i);
    if (host_layer_is_group(layer)) {
      g_autoptr(GArray) inner = host_layer_children(layer);
      if (recipe_find_group(layer) == group) /* and not another picture's */
        g_array_insert_vals(waiting, i + 1, inner->data, inner->len);
      continue;
    }
    g_autoptr(GKeyFile) mark = read_mark(layer);
    int role = g_key_file_get_integer(mark, SECTION, "role", NULL);
    if (g_key_file_get_integer(mark, SECTION, "version", NULL) == VERSION && role >= 0 &&
        role < ROLES && !layers[role])
      layers[role] = layer;
  }
}

gboolean metadata_pixels_changed(HostLayer layer) {
  g_autoptr(GKeyFile) mark = read_mark(layer);
  return g_key_file_get_uint64(mark, SECTION, "fingerprint", NULL) != paint_fingerprint(layer);
}

gboolean metadata_name_changed(HostLayer layer) {
  g_autoptr(GKeyFile) mark = read_mark(layer);
  g_autofree char *given = g_key_file_get_string(mark, SECTION, "name", NULL);
  g_autofree char *name = host_layer_name(layer);
  return g_strcmp0(given, name) != 0;
}
