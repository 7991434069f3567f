/* The brightness of the whole picture, and the lock that keeps it from view to view. */
#pragma once

#include "ui/widgets/form.h"

GtkWidget *brightness_new(Form *form);
