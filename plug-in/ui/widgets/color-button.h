/* A colour that the picture follows while it is being chosen. */
#pragma once

#include "ui/widgets/form.h"

/* For the present channel's colour, or the background. Its editor opens under `row`. */
GtkWidget *color_button_new(Form *form, const BbSetting *setting, GtkWidget *row);
