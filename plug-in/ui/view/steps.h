/* Undo, redo, and the history as a strip of thumbnails. */
#pragma once

#include "ui/widgets/form.h"

typedef struct Steps Steps;

Steps *steps_new(Form *form);

/* The strip, which is hidden until it is asked for. */
GtkWidget *steps_strip(const Steps *steps);

/* Undo, Redo, and a switch for the strip. */
GtkWidget *steps_buttons(const Steps *steps);

/* Keeps the steps in the user's profile. The next dialog shows them before its own. */
void steps_store(Steps *steps);
