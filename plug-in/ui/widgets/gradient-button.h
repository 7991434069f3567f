/* Picks a gradient: one of GIMP's, a file, or typed stops. */
#pragma once

#include "ui/widgets/form.h"

/* For the present channel, or all. Its list opens under `row`. */
GtkWidget *gradient_button_new(Form *form, GtkWidget *row);
