/* The list of channels, and the controls of the chosen one. */
#pragma once

#include "ui/form.h"

GtkWidget *channels_new(Form *form);
