/* A grid of small renders round the present picture. A click takes one. */
#pragma once

#include "ui/widgets/form.h"

/* It works only while it is on the screen. `leave` is called for a click on the present picture. */
GtkWidget *variations_new(Form *form, GCallback leave, gpointer data);
