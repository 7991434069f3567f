/* Settings as users give them: words, settings strings, and presets by name or file.
 * After an error the settings are as they were. */
#pragma once

#include "settings/settings.h"

/* One setting named by the user. `preset` loads the preset. */
gboolean bb_settings_set(BbSettings *settings, const char *key, const char *value, GError **error);

/* A string of `key=value` words, quoted as in a shell. Nothing in it is expanded or run. */
gboolean bb_settings_parse(BbSettings *settings, const char *words, GError **error);

/* The UTF-8 text of a preset file. `name` is for messages. */
gboolean bb_settings_parse_file(BbSettings *settings, const char *text, const char *name,
                                GError **error);

/* As above, for text that came inside a picture or a checkpoint: it cannot name other presets. */
gboolean bb_settings_parse_stored(BbSettings *settings, const char *text, const char *name,
                                  GError **error);
