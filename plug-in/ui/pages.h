/* The tabs of controls. */
#pragma once

#include "ui/form.h"

/* `forecast` is a label that goes under the quality controls. */
GtkWidget *pages_new(Form *form, GtkWidget *forecast);
