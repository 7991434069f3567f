#include "recovery/recovery.h"

#include "store/checkpoint.h"

#include <glib/gstdio.h>
#include <string.h>

#define ENDING ".buddha"

static gboolean is_free(const char *path) {
  g_autoptr(BbClaim) claim = bb_checkpoint_claim(path, NULL, NULL);
  return claim != NULL;
}

/* By what a copy holds, not by its name: that is a hash of the settings that its release knew. */
static char *find_copy_of(const char *folder, const BbSettings *settings) {
  g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
  for (const char *file; listing && (file = g_dir_read_name(listing));) {
    g_autofree char *path = g_build_filename(folder, file, NULL);
    g_autoptr(BbRecord) head =
        g_str_has_suffix(file, ENDING) ? bb_checkpoint_read(path, BB_READ_HEAD, NULL) : NULL;
    if (head && !bb_recipe_difference(&head->settings, settings) &&
        memcmp(head->settings.values.shard, settings->values.shard,
               sizeof settings->values.shard) == 0)
      return g_steal_pointer(&path);
  }
  return NULL;
}

char *recovery_path(const char *folder, const BbSettings *settings) {
  g_autofree char *text = bb_settings_to_file(settings, BB_LOCAL);
  g_autofree char *hash = g_compute_checksum_for_string(G_CHECKSUM_SHA256, text, -1);
  g_autofree char *name = g_strdup_printf("%.16s-%d-%d" ENDING, hash, settings->values.shard[0],
                                          settings->values.shard[1]);
  g_autofree char *found = find_copy_of(folder, settings);
  g_autofree char *path = found ? g_strdup(found) : g_build_filename(folder, name, NULL);
  g_mkdir_with_parents(folder, 0777);
  if (!is_free(path) || strlen(path) >= BB_MAX_PATH)
    return NULL;
  /* A damaged copy must not keep the render from starting. */
  return found || !g_file_test(path, G_FILE_TEST_EXISTS) ? g_steal_pointer(&path) : NULL;
}

char *recovery_find(const char *folder, BbSettings *settings, double *seconds) {
  g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
  char *newest = NULL;
  gint64 newest_time = G_MININT64;
  for (const char *file; listing && (file = g_dir_read_name(listing));) {
    g_autofree char *path = g_build_filename(folder, file, NULL);
    GStatBuf status;
    if (!g_str_has_suffix(file, ENDING) || g_stat(path, &status) != 0 ||
        status.st_mtime <= newest_time || !is_free(path))
      continue;
    g_autoptr(BbRecord) head = bb_checkpoint_read(path, BB_READ_HEAD, NULL);
    if (!head)
      continue;
    *settings = head->settings;
    *seconds = head->seconds;
    newest_time = status.st_mtime;
    g_free(newest);
    newest = g_steal_pointer(&path);
  }
  return newest;
}
