#include "film/budget.h"

#include "base/files.h"
#include "base/output.h"
#include "preset/input.h"

#include <errno.h>
#include <string.h>

#define GROUP "budgets"
enum { VERSION = 1, MOST_STAGES = 40, LOCK_TRIES = 100 };

static gboolean is_of(GKeyFile *file, const BbSettings *film) {
  g_autofree char *text = g_key_file_get_string(file, GROUP, "settings", NULL);
  BbSettings stored;
  bb_settings_init(&stored);
  return g_key_file_get_integer(file, GROUP, "version", NULL) == VERSION && text &&
         bb_settings_parse_stored(&stored, text, "", NULL) &&
         stored.values.frames == film->values.frames && stored.values.loop == film->values.loop &&
         stored.values.ease == film->values.ease &&
         !bb_settings_difference(&stored, film, BB_RESAMPLES | BB_LIMIT);
}

static GKeyFile *load(const char *path, const BbSettings *film) {
  g_autoptr(GKeyFile) file = g_key_file_new();
  if (g_key_file_load_from_file(file, path, G_KEY_FILE_NONE, NULL) && is_of(file, film))
    return g_steal_pointer(&file);
  GKeyFile *fresh = g_key_file_new();
  g_autofree char *text = bb_settings_to_file(film, BB_LOCAL);
  g_key_file_set_integer(fresh, GROUP, "version", VERSION);
  g_key_file_set_string(fresh, GROUP, "settings", text);
  return fresh;
}

static gboolean look_up(GKeyFile *file, const char *key, BbBudget *budget) {
  gsize count = 0;
  g_autofree double *numbers = g_key_file_get_double_list(file, GROUP, key, &count, NULL);
  if (count != 2 ||
      !(numbers[0] >= 0 && numbers[0] <= MOST_STAGES && numbers[1] >= 1 && numbers[1] <= 1e15))
    return FALSE;
  *budget = (BbBudget){(int)numbers[0], numbers[1]};
  return TRUE;
}

gboolean bb_budget_read(const char *path, const BbSettings *film, int reference, BbBudget *budget) {
  g_autoptr(GKeyFile) file = path ? load(path, film) : NULL;
  g_autofree char *key = g_strdup_printf("%d", reference);
  return file && look_up(file, key, budget);
}

static BbFileLock *lock_beside(const char *path) {
  g_autofree char *name = g_strconcat(path, ".lock", NULL);
  BbFileLock *lock = bb_file_lock(name);
  for (int i = 0; !lock && errno == EWOULDBLOCK && i < LOCK_TRIES; i++) {
    g_usleep(G_USEC_PER_SEC / 1000);
    lock = bb_file_lock(name);
  }
  return lock;
}

BbBudget bb_budget_agree(const char *path, const BbSettings *film, int reference, BbBudget budget) {
  BbFileLock *lock = path ? lock_beside(path) : NULL;
  if (!lock)
    return budget;
  g_autoptr(GKeyFile) file = load(path, film);
  g_autofree char *key = g_strdup_printf("%d", reference);
  if (!look_up(file, key, &budget)) {
    g_key_file_set_double_list(file, GROUP, key, (double[]){budget.stages, budget.samples}, 2);
    g_autofree char *text = g_key_file_to_data(file, NULL, NULL);
    bb_output_save(path, text, strlen(text), FALSE, NULL);
  }
  bb_file_unlock(lock);
  return budget;
}
