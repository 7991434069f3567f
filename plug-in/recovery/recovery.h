/* Safety copies of long renders. Each is a checkpoint in one folder, where the same render finds it
 * again. */
#pragma once

#include "settings/settings.h"

/* The copy for these settings, or NULL if none can be written now. The caller frees it. */
char *recovery_path(const char *folder, const BbSettings *settings);

/* The newest copy that no running render holds, or NULL; with its settings and the time
 * that it holds. The caller frees it. */
char *recovery_find(const char *folder, BbSettings *settings, double *seconds);
