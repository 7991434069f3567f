#include "model/user-presets.h"

#include "base/output.h"
#include "preset/input.h"
#include "text/file-text.h"

gboolean preset_store(const char *path, const BbSettings *settings, GError **error) {
  g_autofree char *folder = g_path_get_dirname(path);
  g_autofree char *lines = bb_settings_to_file(settings, BB_LOCAL);
  g_autoptr(GString) text = g_string_new(lines);
  if (settings->title[0]) {
    bb_text_append_quoted(g_string_append(text, "title="), settings->title);
    g_string_append_c(text, '\n');
  }
  g_mkdir_with_parents(folder, 0777);
  return bb_output_save(path, text->str, text->len, TRUE, error);
}

gboolean preset_recall(const char *path, BbSettings *settings) {
  return bb_settings_set(settings, "preset", path, NULL);
}
