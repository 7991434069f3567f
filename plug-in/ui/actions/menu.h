/* The button whose menu acts on the settings as a whole. */
#pragma once

#include "ui/view/presets.h"

GtkWidget *menu_button_new(Form *form, Presets *presets, const char *cancelled);
