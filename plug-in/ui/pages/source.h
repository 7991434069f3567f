/* The controls of the source. */
#pragma once

#include "ui/widgets/form.h"

void source_fill_page(Form *form, GtkWidget *page);
