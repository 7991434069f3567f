/* The presets of data/presets, which are built into the program. */
#pragma once

#include <glib.h>

/* Their names in the order to show them, ending with NULL. */
const char *const *bb_preset_names(void);

/* A built-in preset's text, or NULL if there is no such preset. The caller frees it. */
char *bb_preset_text(const char *name);

/* Its translated `title` or `description`. The caller frees it. */
char *bb_preset_info(const char *name, const char *key);
