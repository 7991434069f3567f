/* The button that opens the installed manual. */
#pragma once

#include "ui/widgets/form.h"

GtkWidget *help_button_new(Form *form);
