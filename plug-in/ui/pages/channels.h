/* The list of channels, and the controls of the chosen one. */
#pragma once

#include "ui/widgets/form.h"

GtkWidget *channels_new(Form *form);
