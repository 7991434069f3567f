/* The present picture among eight others to choose from: variations of it, or places in it. */
#pragma once

#include "model/navigator.h"
#include "ui/widgets/form.h"

typedef struct Variations Variations;

/* It runs the command "show-preview" when the user is done with it. */
Variations *variations_new(Form *form, Navigator *navigator);
GtkWidget *variations_widget(const Variations *variations);

void variations_find_places(Variations *variations, gboolean finds_places);
