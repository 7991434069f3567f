/* The user's GIMP profiles, which hold saved presets, gradients and palettes. */
#pragma once

#include <glib.h>

/* Names the profile of a running GIMP, before any thread starts. The text must last. */
void bb_profile_set(const char *folder);

/* That one, those that the environment names, and the usual ones, the newest GIMP's first. The
 * caller unreferences the array of paths. */
GPtrArray *bb_profiles(void);

/* The paths in a folder, sorted. The caller unreferences the array. */
GPtrArray *bb_folder_list(const char *folder);
