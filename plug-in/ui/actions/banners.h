/* The bar at the top of the dialog for a render that did not finish. */
#pragma once

#include "ui/widgets/form.h"

typedef void (*RecoverFunc)(const BbSettings *settings, gpointer data);

/* Adds a bar to `box` if a safety copy is waiting. Rendering the settings resumes from it. */
void recovery_banner_offer(Form *form, GtkWidget *box, RecoverFunc recover, gpointer data);
