/* Tells of what is allowed but most likely not meant, and offers the cure where there is one. */
#pragma once

#include "ui/widgets/form.h"

/* A strip to lay over the foot of the preview. It shows only while it has something to say. */
GtkWidget *advice_new(Form *form);
