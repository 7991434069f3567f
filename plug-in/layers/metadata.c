#include "layers/metadata.h"

#include "layers/fingerprint.h"
#include "layers/recipe.h"

#define PARASITE "buddhabrot-layer"
#define SECTION "layer"
enum { VERSION = 1 };

void metadata_attach_known(HostLayer layer, int role, int orientation, gboolean named,
                           guint64 fingerprint) {
  g_autoptr(GKeyFile) file = g_key_file_new();
  g_autofree char *name = host_layer_name(layer);
  HostCanvas canvas = {0};
  host_canvas(host_layer_image(layer), &canvas);
  g_key_file_set_integer(file, SECTION, "version", VERSION);
  g_key_file_set_integer(file, SECTION, "role", role);
  g_key_file_set_uint64(file, SECTION, "fingerprint", fingerprint);
  g_key_file_set_string(file, SECTION, "name", named ? name : "");
  g_key_file_set_uint64(file, SECTION, "tattoo", host_layer_tattoo(layer));
  g_key_file_set_integer(file, SECTION, "orientation", orientation);
  g_key_file_set_integer(file, SECTION, "precision", canvas.precision);
  g_key_file_set_boolean(file, SECTION, "gray", canvas.gray);
  gsize size = 0;
  char *text = g_key_file_to_data(file, &size, NULL);
  g_autoptr(GBytes) bytes = g_bytes_new_take(text, size);
  host_layer_set_data(layer, PARASITE, bytes);
}

void metadata_attach(HostLayer layer, int role, int orientation, gboolean named) {
  metadata_attach_known(layer, role, orientation, named, fingerprint_of_layer(layer, orientation));
}

void metadata_remove(HostLayer layer) {
  host_layer_set_data(layer, PARASITE, NULL);
}

Metadata metadata_read(HostLayer layer) {
  g_autoptr(GKeyFile) file = g_key_file_new();
  g_autoptr(GBytes) bytes = host_layer_data(layer, PARASITE);
  if (bytes && g_bytes_get_size(bytes))
    g_key_file_load_from_bytes(file, bytes, G_KEY_FILE_NONE, NULL);
  const int role = g_key_file_get_integer(file, SECTION, "role", NULL);
  if (g_key_file_get_integer(file, SECTION, "version", NULL) != VERSION || role < 0 ||
      role >= ROLES)
    return (Metadata){-1};
  g_autofree char *given = g_key_file_get_string(file, SECTION, "name", NULL);
  g_autofree char *name = host_layer_name(layer);
  return (Metadata){role,
                    g_key_file_get_uint64(file, SECTION, "fingerprint", NULL),
                    g_key_file_get_integer(file, SECTION, "orientation", NULL) & (ORIENTATIONS - 1),
                    g_key_file_get_integer(file, SECTION, "precision", NULL),
                    g_key_file_get_uint64(file, SECTION, "tattoo", NULL) ==
                        host_layer_tattoo(layer),
                    g_strcmp0(given, name) == 0,
                    g_key_file_has_key(file, SECTION, "gray", NULL)
                        ? g_key_file_get_boolean(file, SECTION, "gray", NULL)
                        : -1};
}

gboolean metadata_matches(HostLayer layer) {
  const Metadata noted = metadata_read(layer);
  return noted.fingerprint == fingerprint_of_layer(layer, noted.orientation);
}

/* How likely a layer is the role's own and not a copy. No one sign is enough: the user may rename
 * or edit it, and a copy of the whole image has new tattoos, which may match by chance. */
static int claim_of(HostLayer layer) {
  const Metadata noted = metadata_read(layer);
  return 4 * noted.named + 2 * metadata_matches(layer) + noted.original;
}

Layers metadata_find_layers(HostLayer group, GArray *copies) {
  Layers found = {0};
  g_autoptr(GArray) waiting = host_layer_children(group);
  for (guint i = 0; i < waiting->len; i++) {
    const HostLayer layer = g_array_index(waiting, HostLayer, i);
    if (host_layer_is_group(layer)) {
      g_autoptr(GArray) inner = host_layer_children(layer);
      if (recipe_find_group(layer) == group) /* and not another picture's */
        g_array_insert_vals(waiting, i + 1, inner->data, inner->len);
      continue;
    }
    const Metadata noted = metadata_read(layer);
    if (noted.role < 0)
      continue;
    /* GIMP puts a copy above its original, so of two that are alike the lower one wins. */
    const HostLayer rival = found.layer[noted.role];
    const gboolean wins = !rival || claim_of(layer) >= claim_of(rival);
    if (rival && copies)
      g_array_append_vals(copies, wins ? &rival : &layer, 1);
    if (wins) {
      found.layer[noted.role] = layer;
      found.orientation[noted.role] = noted.orientation;
    }
  }
  return found;
}
