/* The user's GIMP profiles, and the presets that the dialog keeps in them. */
#pragma once

#include <glib.h>

#define BB_FAVORITE_ENDING ".ini"

/* Names the profile of a running GIMP, before any thread starts. The text must last. */
void bb_profile_set(const char *folder);

/* That one, those that the environment names, and the usual ones, the newest GIMP's first. The
 * caller unreferences the array of paths. */
GPtrArray *bb_profiles(void);

/* The paths in a folder, sorted. The caller unreferences the array. */
GPtrArray *bb_folder_list(const char *folder);

/* The names of the presets in a folder, sorted. The caller frees them with g_strfreev(). */
char **bb_favorite_names(const char *folder);

/* The file for a name of any characters, with the given ending. It never lies outside the folder.
 * The caller frees it. */
char *bb_favorite_path(const char *folder, const char *name, const char *ending);

/* The file of the preset of this name in any profile, or NULL. Letter case counts only where it
 * tells two apart. The caller frees it. */
char *bb_favorite_find(const char *name);
