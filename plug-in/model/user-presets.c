#include "model/user-presets.h"

#include "base/output.h"
#include "preset/input.h"
#include "preset/saved.h"
#include "text/file-text.h"

#include <glib/gstdio.h>

static gboolean store(const char *path, const BbSettings *settings, gboolean durable,
                      GError **error) {
  g_autofree char *folder = g_path_get_dirname(path);
  g_autofree char *lines = bb_settings_to_file(settings, BB_LOCAL);
  g_autoptr(GString) text = g_string_new(lines);
  if (settings->title[0]) {
    bb_text_append_quoted(g_string_append(text, "title="), settings->title);
    g_string_append_c(text, '\n');
  }
  g_mkdir_with_parents(folder, 0777);
  return bb_output_save(path, text->str, text->len, durable, error);
}

gboolean preset_store(const char *path, const BbSettings *settings, GError **error) {
  return store(path, settings, TRUE, error);
}

char *preset_name_for_now(void) {
  static gint64 last;
  last = MAX(last + 1, g_get_real_time());
  return g_strdup_printf("%" G_GINT64_FORMAT, last);
}

BbSettings preset_of_state(const State *state) {
  BbSettings settings = state->settings;
  if (settings.values.frames == 1)
    memset(settings.moves, 0, sizeof settings.moves);
  return settings;
}

guint preset_store_steps(const char *folder, const History *history, guint stored) {
  for (int i = MAX(history_length(history) - KEPT_STEPS, 1); i < history_length(history); i++) {
    if (history_id(history, i) <= stored)
      continue;
    g_autofree char *name = preset_name_for_now();
    g_autofree char *path = bb_saved_preset_path(folder, name, BB_SAVED_PRESET_ENDING);
    const BbSettings settings = preset_of_state(history_state(history, i));
    store(path, &settings, FALSE, NULL);
    stored = history_id(history, i);
  }
  g_auto(GStrv) names = bb_saved_preset_names(folder);
  for (guint i = 0; i + KEPT_STEPS < g_strv_length(names); i++) {
    g_autofree char *path = bb_saved_preset_path(folder, names[i], BB_SAVED_PRESET_ENDING);
    g_unlink(path);
  }
  return stored;
}

gboolean preset_recall(const char *path, BbSettings *settings) {
  return bb_settings_set(settings, "preset", path, NULL);
}
