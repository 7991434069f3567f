/* Undo, redo, and the history as a strip of thumbnails. */
#pragma once

#include "ui/widgets/form.h"

typedef struct Steps Steps;

Steps *steps_new(Form *form);

/* The strip, which is hidden until it is asked for. */
GtkWidget *steps_strip(const Steps *steps);
void steps_show_strip(const Steps *steps, gboolean shown);

/* Undo, Redo, and a switch for the strip. */
GtkWidget *steps_buttons(const Steps *steps);

/* −1 undoes, and 1 redoes. */
void steps_go(const Steps *steps, int direction);
