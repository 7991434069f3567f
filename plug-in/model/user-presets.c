#include "model/user-presets.h"

#include "base/output.h"
#include "settings/input.h"

#include <string.h>

gboolean preset_store(const char *path, const BbSettings *settings, GError **error) {
  g_autofree char *folder = g_path_get_dirname(path);
  g_autofree char *text = bb_settings_to_file(settings, BB_LOCAL);
  g_mkdir_with_parents(folder, 0777);
  g_autoptr(BbOutput) output = bb_output_open(path, FALSE, error);
  return output && bb_output_write(output, text, strlen(text), error) &&
         bb_output_commit(output, TRUE, error);
}

gboolean preset_recall(const char *path, BbSettings *settings) {
  return bb_settings_set(settings, "preset", path, NULL);
}

static int by_name(gconstpointer a, gconstpointer b) {
  return g_utf8_collate(*(char *const *)a, *(char *const *)b);
}

char **preset_list(const char *folder) {
  GPtrArray *names = g_ptr_array_new();
  g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
  for (const char *file; listing && (file = g_dir_read_name(listing));) {
    if (!g_str_has_suffix(file, PRESET_ENDING))
      continue;
    g_autofree char *stem = g_strndup(file, strlen(file) - strlen(PRESET_ENDING));
    g_autofree char *name = g_uri_unescape_string(stem, NULL);
    g_ptr_array_add(names, g_utf8_make_valid(name ? name : stem, -1));
  }
  g_ptr_array_sort(names, by_name);
  g_ptr_array_add(names, NULL);
  return (char **)g_ptr_array_free(names, FALSE);
}

char *preset_path(const char *folder, const char *name, const char *ending) {
  g_autoptr(GString) file = g_string_new(name);
  g_string_replace(file, "%", "%25", 0);
  g_string_replace(file, "/", "%2F", 0);
  g_string_append(file, ending);
  return g_build_filename(folder, file->str, NULL);
}
