/* The button that times each device, and shows the table in a window of its own. */
#pragma once

#include "ui/view/preview.h"

GtkWidget *benchmark_button_new(Form *form, Preview *preview);
