/* Makes each drag one step of the history, and lets Esc take a drag back. */
#pragma once

#include "ui/widgets/form.h"

/* It sees all of the process's events, until it is called with NULL. */
void drags_watch(Form *form);
