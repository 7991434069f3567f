#include "base/profiles.h"

#include "base/machine.h"

#include <string.h>

static const char *running;

void bb_profile_set(const char *folder) {
  running = folder;
}

static int by_bytes(gconstpointer a, gconstpointer b) {
  return strcmp(*(char *const *)a, *(char *const *)b);
}

GPtrArray *bb_folder_list(const char *folder) {
  GPtrArray *paths = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
  for (const char *name; listing && (name = g_dir_read_name(listing));)
    g_ptr_array_add(paths, g_build_filename(folder, name, NULL));
  g_ptr_array_sort(paths, by_bytes);
  return paths;
}

GPtrArray *bb_profiles(void) {
  GPtrArray *profiles = g_ptr_array_new_with_free_func(g_free);
  const char *const named[] = {running, g_getenv("GIMP3_DIRECTORY"), g_getenv("GIMP2_DIRECTORY")};
  for (gsize i = 0; i < G_N_ELEMENTS(named); i++)
    if (named[i])
      g_ptr_array_add(profiles, g_canonicalize_filename(named[i], g_get_home_dir()));
  g_autofree char *settings = bb_user_settings_folder();
  g_autofree char *usual = g_build_filename(settings, "GIMP", NULL);
  g_autoptr(GPtrArray) versions = bb_folder_list(usual);
  for (guint i = versions->len; i > 0; i--)
    g_ptr_array_add(profiles, g_strdup(versions->pdata[i - 1]));
  return profiles;
}
