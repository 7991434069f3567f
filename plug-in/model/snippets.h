/* The settings as text to paste elsewhere. The caller frees each. */
#pragma once

#include "settings/settings.h"

char *snippet_command_line(const BbSettings *settings);

/* With `named`, in the form that GIMP 3 takes. */
char *snippet_script_fu(const BbSettings *settings, gboolean named);
