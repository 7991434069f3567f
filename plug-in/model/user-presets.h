/* Settings that the user keeps: named presets in a folder, and those last used. */
#pragma once

#include "settings/settings.h"

/* Makes the folder if need be. What belongs to one run on one machine is not kept. */
gboolean preset_store(const char *path, const BbSettings *settings, GError **error);

/* Leaves `settings` as they are if the file is missing or bad. */
gboolean preset_recall(const char *path, BbSettings *settings);
