/* The dialog. */
#pragma once

#include "task.h"

/* Lets the user change the order, and carries it out. The settings that they accept are stored in
 * the file `memory`. Closing the dialog gives BB_ERROR_CANCELLED. */
gboolean dialog_run(Order *order, const char *memory, Outcome *outcome, GError **error);
