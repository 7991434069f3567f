/* How the present channel's pixels are spread from dark to bright. */
#pragma once

#include "ui/widgets/form.h"

GtkWidget *histogram_new(Form *form);
