/* The present channel's gradient, with stops to drag, add and remove. */
#pragma once

#include "ui/widgets/form.h"

GtkWidget *gradient_editor_new(Form *form);
