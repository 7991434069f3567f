/* The picture's size in pixels or on paper, and what counts only in a new image or only in an
 * existing one. */
#pragma once

#include "ui/widgets/form.h"

GtkWidget *size_controls_new(Form *form);
