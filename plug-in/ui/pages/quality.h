/* How long the render goes on. */
#pragma once

#include "ui/widgets/form.h"

/* A few levels to choose from. */
GtkWidget *quality_levels_new(Form *form);

/* The time, the samples or the noise as a number. */
void quality_add_limits(Form *form, GtkWidget *box);
