/* Settings that the user keeps: presets, schemes and starred pictures in their folders, those last
 * used, and the steps of the history. */
#pragma once

#include "model/history.h"

/* Makes the folder if need be. What belongs to one run on one machine is not kept. */
gboolean preset_store(const char *path, const BbSettings *settings, GError **error);

/* Leaves `settings` as they are if the file is missing or bad. */
gboolean preset_recall(const char *path, BbSettings *settings);

/* A new name, which sorts after all that were given before. The caller frees it. */
char *preset_name_for_now(void);

BbSettings preset_of_state(const State *state);

enum { KEPT_STEPS = 40 };

/* Adds the steps after the first whose ids are above `stored` to a folder, which keeps the newest
 * KEPT_STEPS. Gives the last id that is stored now. */
guint preset_store_steps(const char *folder, const History *history, guint stored);
