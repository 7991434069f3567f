/* The controls of the Formula tab. */
#pragma once

#include "ui/widgets/form.h"

void formula_fill_page(Form *form, GtkWidget *page);
