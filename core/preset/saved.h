/* The presets that the user has saved in the dialog. They are files in a GIMP profile. */
#pragma once

#include <glib.h>

#define BB_SAVED_PRESET_ENDING ".ini"

/* The names of the presets in a folder, sorted. The caller frees them with g_strfreev(). */
char **bb_saved_preset_names(const char *folder);

/* The file for a name of any characters, with the given ending. It never lies outside the folder.
 * The caller frees it. */
char *bb_saved_preset_path(const char *folder, const char *name, const char *ending);

/* The file of the preset of this name in any profile, or NULL. Letter case counts only where it
 * tells two apart. The caller frees it. */
char *bb_saved_preset_find(const char *name);
