#include "preset/presets.h"

#include "base/error.h"
#include "data/presets-resource.h"
#include "preset/preset-file.h"
#include "text/words.h"

const char *const *bb_preset_names(void) {
  static const char *const NAMES[] = {BB_PRESET_NAMES, NULL};
  return NAMES;
}

char *bb_preset_text(const char *name) {
  g_autofree char *word = bb_word_normalize(name);
  if (!g_strv_contains(bb_preset_names(), word))
    return NULL;
  g_autofree char *path = g_strconcat("/buddhabrot/presets/", word, ".ini", NULL);
  g_autoptr(GBytes) bytes = g_resource_lookup_data(bb_presets_get_resource(), path, 0, NULL);
  return bytes ? g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes)) : NULL;
}

char *bb_preset_info(const char *name, const char *key) {
  g_autofree char *text = bb_preset_text(name);
  g_autoptr(GArray) lines = text ? bb_preset_split(text, name, NULL) : NULL;
  for (guint i = 0; lines && i < lines->len; i++) {
    const BbPresetLine *line = &g_array_index(lines, BbPresetLine, i);
    if (g_str_equal(line->key, key))
      return g_strdup(_(line->value));
  }
  return g_strdup("");
}
