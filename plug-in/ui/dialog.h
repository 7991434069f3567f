/* The dialog. */
#pragma once

#include "task/task.h"

/* Lets the user change the request, and carries it out. The settings that they accept are stored in
 * the file `memory`. Closing the dialog gives BB_ERROR_CANCELLED. */
gboolean dialog_run(Request *request, const char *memory, Outcome *outcome, GError **error);
