/* A button that opens the list of GIMP's gradients and palettes, for the present channel. */
#pragma once

#include "ui/widgets/form.h"

/* The list opens under `row`. */
GtkWidget *gradient_list_new(Form *form, GtkWidget *row);

/* Gives the present channel a gradient, or all channels if they share one. NULL takes it away. */
void gradient_assign(const Form *form, const BbGradient *gradient);
