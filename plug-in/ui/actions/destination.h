/* Where the picture goes: a new image, a new group, or the group that is there. */
#pragma once

#include "ui/widgets/form.h"

/* A bar with the choice, and with what OK will do to the group. It shows only if there is a choice.
 */
GtkWidget *destination_bar_new(Form *form);

/* Tells the model of the target's places, and takes the size of the chosen one. */
void destination_follow_target(Form *form);
