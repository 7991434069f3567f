/* What the Animation page has under its settings. */
#pragma once

#include "ui/actions/runner.h"

void film_fill_page(Form *form, Runner *runner, GtkWidget *page);
