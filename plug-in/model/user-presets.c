#include "model/user-presets.h"

#include "base/output.h"
#include "preset/input.h"

#include <string.h>

gboolean preset_store(const char *path, const BbSettings *settings, GError **error) {
  g_autofree char *folder = g_path_get_dirname(path);
  g_autofree char *text = bb_settings_to_file(settings, BB_LOCAL);
  g_mkdir_with_parents(folder, 0777);
  return bb_output_save(path, text, strlen(text), TRUE, error);
}

gboolean preset_recall(const char *path, BbSettings *settings) {
  return bb_settings_set(settings, "preset", path, NULL);
}
