#include "layers/recipe.h"

#include "base/error.h"
#include "host/sources.h"
#include "preset/input.h"
#include "preset/picture-text.h"
#include "settings/check.h"
#include "store/checkpoint.h"

#include <string.h>

#define SETTINGS_PARASITE "buddhabrot-settings"
#define COUNTS_PARASITE "buddhabrot-counts"
#define FILE_PARASITE "buddhabrot-checkpoint"
#define LINK_PARASITE "buddhabrot-source"

/* GIMP saves a parasite above 256 MiB without a word, and cannot load the file again. Each undo
 * step holds a copy too. Counts seldom pack into less than a byte each. */
enum { MOST_BYTES = 128 << 20 };

static gboolean append_bytes(gconstpointer bytes, gsize size, gpointer data, GError **error) {
  GByteArray *array = data;
  if (array->len + size > MOST_BYTES)
    return bb_fail(error, BB_ERROR_FAILED, "%s", "too large");
  g_byte_array_append(array, bytes, size);
  return TRUE;
}

static char *write_new_checkpoint(const BbRecord *record, GError **error) {
  g_autofree char *folder = host_profile_path("counts");
  g_autoptr(GDateTime) now = g_date_time_new_now_local();
  g_autofree char *name = g_date_time_format(now, "%Y-%m-%d-%H%M%S-%f.buddha");
  g_autofree char *path = g_build_filename(folder, name, NULL);
  g_mkdir_with_parents(folder, 0777);
  g_autoptr(BbClaim) claim = bb_checkpoint_claim(path, NULL, error);
  return claim && bb_checkpoint_write(claim, record, NULL, error) ? g_steal_pointer(&path) : NULL;
}

void counts_prepare(Counts *counts, const BbRecord *record, const char *known_file) {
  g_autoptr(GByteArray) array = g_byte_array_new();
  *counts = (Counts){0};
  if (record->current.histogram->size <= MOST_BYTES &&
      bb_record_encode(record, append_bytes, array, NULL)) {
    counts->bytes = g_byte_array_free_to_bytes(g_steal_pointer(&array));
    return;
  }
  g_autoptr(GError) error = NULL;
  counts->file =
      known_file ? g_canonicalize_filename(known_file, NULL) : write_new_checkpoint(record, &error);
  g_autofree char *name = counts->file ? g_filename_display_name(counts->file) : NULL;
  g_autofree char *text =
      error ? g_strdup_printf(_("The counts are too large for an XCF file, and cannot be kept: %s"),
                              error->message)
            : g_strdup_printf(
                  _("The counts are too large for an XCF file. They are in the checkpoint “%s”: "
                    "keep it to regrade or continue this picture"),
                  name);
  host_message(text);
}

void counts_clear(Counts *counts) {
  g_clear_pointer(&counts->bytes, g_bytes_unref);
  g_clear_pointer(&counts->file, g_free);
}

static void set_text(HostLayer group, const char *parasite, const char *text) {
  g_autoptr(GBytes) bytes = text ? g_bytes_new(text, strlen(text)) : NULL;
  host_layer_set_data(group, parasite, bytes);
}

static char *get_text(HostLayer group, const char *parasite) {
  g_autoptr(GBytes) bytes = host_layer_data(group, parasite);
  return bytes ? g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes)) : NULL;
}

/* A copy of the group has another tattoo. It may be in another image, where its source's tattoo
 * means something else, so it goes by the source's name. */
gint64 recipe_source_link(HostLayer layer) {
  g_autofree char *note = host_layer_is_group(layer) ? get_text(layer, LINK_PARASITE) : NULL;
  g_auto(GStrv) parts = g_strsplit(note ? note : "", " ", 3);
  if (g_strv_length(parts) < 3 || !g_utf8_validate(note, -1, NULL))
    return 0;
  const gint64 link = g_ascii_strtoll(parts[0], NULL, 10);
  if (link < 0 || g_ascii_strtoull(parts[1], NULL, 10) == host_layer_tattoo(layer))
    return link;
  const HostLayer named = host_layer_by_name(host_layer_image(layer), parts[2]);
  return named ? (gint64)host_layer_tattoo(named) : LOST_LINK;
}

void recipe_attach(HostLayer group, const BbSettings *settings, const Counts *counts) {
  g_autofree char *text = bb_settings_to_file(settings, BB_LOCAL);
  set_text(group, SETTINGS_PARASITE, text);
  const gint64 link = settings->values.source ? settings->values.source->link : 0;
  g_autofree char *note =
      link ? g_strdup_printf("%" G_GINT64_FORMAT " %u %s", link, host_layer_tattoo(group),
                             settings->values.source->name)
           : NULL;
  if (link || recipe_source_link(group))
    set_text(group, LINK_PARASITE, note);
  if (!counts)
    return;
  host_layer_set_data(group, COUNTS_PARASITE, counts->bytes);
  set_text(group, FILE_PARASITE, counts->file);
}

void recipe_comment(HostImage image, const BbSettings *settings) {
  g_autofree char *old = host_image_comment(image);
  const char *end = old ? bb_settings_in_comment(old) : NULL;
  g_autofree char *own = g_strchomp(end ? g_strndup(old, end - old) : g_strdup(old ? old : ""));
  g_autofree char *text = bb_settings_to_comment(settings);
  g_autofree char *comment = g_strconcat(own, *own ? "\n\n" : "", text, NULL);
  host_image_set_comment(image, comment);
  host_image_offer_comment(image);
}

HostLayer recipe_find_group(HostLayer drawable) {
  for (HostLayer layer = host_layer_in_image(drawable) ? drawable : 0; layer;
       layer = host_layer_parent(layer)) {
    g_autofree char *text = host_layer_is_group(layer) ? get_text(layer, SETTINGS_PARASITE) : NULL;
    if (text)
      return layer;
  }
  return 0;
}

/* Takes over the array. */
// NOLINTNEXTLINE(misc-no-recursion): as deep as the groups
static HostLayer first_group_of(GArray *layers) {
  HostLayer found = 0;
  for (guint i = 0; i < layers->len && !found; i++) {
    const HostLayer layer = g_array_index(layers, HostLayer, i);
    if (host_layer_is_group(layer))
      found =
          recipe_find_group(layer) == layer ? layer : first_group_of(host_layer_children(layer));
  }
  g_array_unref(layers);
  return found;
}

HostLayer recipe_first_group(HostImage image) {
  return first_group_of(host_image_layers(image));
}

static BbRecord *load_counts(HostLayer group, GError **error) {
  g_autoptr(GBytes) bytes = host_layer_data(group, COUNTS_PARASITE);
  g_autofree char *file = get_text(group, FILE_PARASITE);
  if (!bytes && file)
    return bb_checkpoint_read(file, BB_READ_ALL, error);
  g_autoptr(GBytes) nothing = g_bytes_new(NULL, 0);
  BbRecord *record = bb_record_decode(bytes ? bytes : nothing, BB_READ_ALL, error);
  if (!record)
    g_prefix_error(error, "%s", _("Cannot read the layer group’s record of counts: "));
  return record;
}

static gboolean load_settings(HostLayer group, BbSettings *settings, GError **error) {
  g_autofree char *raw = get_text(group, SETTINGS_PARASITE);
  g_autofree char *text = g_utf8_make_valid(raw ? raw : "", -1);
  bb_settings_init(settings);
  return bb_settings_parse_stored(settings, text, _("The layer group’s settings"), error) &&
         bb_settings_finish(settings, error);
}

guint recipe_stamp(HostLayer group) {
  static const char *const PARASITES[] = {SETTINGS_PARASITE, COUNTS_PARASITE, FILE_PARASITE};
  guint stamp = 0;
  for (gsize i = 0; i < G_N_ELEMENTS(PARASITES); i++) {
    g_autoptr(GBytes) bytes = host_layer_data(group, PARASITES[i]);
    stamp = 31 * stamp + (bytes ? g_bytes_hash(bytes) : 0);
  }
  return stamp;
}

BbValues recipe_values(HostLayer group) {
  BbSettings settings;
  load_settings(group, &settings, NULL);
  return settings.values;
}

BbRecord *recipe_load(HostLayer group, GError **error) {
  BbSettings settings;
  if (!load_settings(group, &settings, error))
    return NULL;
  g_autoptr(BbRecord) record = load_counts(group, error);
  if (!record || !bb_record_matches(record, &settings, error))
    return NULL;
  const BbSource *source = settings.values.source;
  if (source)
    settings.values.source =
        bb_source_new(source->name, bb_source_pixels(source), recipe_source_link(group));
  record->settings = settings;
  return g_steal_pointer(&record);
}
