/* Settings that the user keeps: named presets in a folder, and those last used. */
#pragma once

#include "settings/settings.h"

/* Makes the folder if need be. What belongs to one run on one machine is not kept. */
gboolean preset_store(const char *path, const BbSettings *settings, GError **error);

/* Leaves `settings` as they are if the file is missing or bad. */
gboolean preset_recall(const char *path, BbSettings *settings);

/* The names of the presets in a folder, sorted. The caller frees them with g_strfreev(). */
char **preset_list(const char *folder);

/* The file for a name of any characters, with the given ending. It never lies outside the folder.
 * The caller frees it. */
char *preset_path(const char *folder, const char *name, const char *ending);

#define PRESET_ENDING ".ini"
