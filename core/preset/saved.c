#include "preset/saved.h"

#include "base/files.h"
#include "base/profiles.h"
#include "text/words.h"

#include <string.h>

static int by_name(gconstpointer a, gconstpointer b) {
  return g_utf8_collate(*(char *const *)a, *(char *const *)b);
}

char **bb_saved_preset_names(const char *folder) {
  GPtrArray *names = g_ptr_array_new();
  g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
  for (const char *file; listing && (file = g_dir_read_name(listing));) {
    if (!g_str_has_suffix(file, BB_SAVED_PRESET_ENDING))
      continue;
    g_autofree char *stem = g_strndup(file, strlen(file) - strlen(BB_SAVED_PRESET_ENDING));
    g_autofree char *name = g_uri_unescape_string(stem, NULL);
    g_ptr_array_add(names, g_utf8_make_valid(name ? name : stem, -1));
  }
  g_ptr_array_sort(names, by_name);
  g_ptr_array_add(names, NULL);
  return (char **)g_ptr_array_free(names, FALSE);
}

char *bb_saved_preset_path(const char *folder, const char *name, const char *ending) {
  g_autofree char *stem = bb_file_name_escape(name);
  g_autofree char *file = g_strconcat(stem, ending, NULL);
  return g_build_filename(folder, file, NULL);
}

char *bb_saved_preset_find(const char *name) {
  g_autoptr(GPtrArray) profiles = bb_profiles();
  g_autofree char *wanted = bb_word_normalize(name);
  for (guint i = 0; i < profiles->len; i++) {
    g_autofree char *folder = g_build_filename(profiles->pdata[i], "buddhabrot", "presets", NULL);
    g_auto(GStrv) names = bb_saved_preset_names(folder);
    const char *found = NULL;
    for (char **own = names; *own; own++) {
      g_autofree char *word = bb_word_normalize(*own);
      found = g_str_equal(*own, name) || (!found && g_str_equal(word, wanted)) ? *own : found;
    }
    if (found)
      return bb_saved_preset_path(folder, found, BB_SAVED_PRESET_ENDING);
  }
  return NULL;
}
