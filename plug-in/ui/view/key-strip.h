/* A film's keys under the timeline, as marks that can be dragged. */
#pragma once

#include "ui/widgets/form.h"

/* It lines up with the trough of `scrubber`, which is to be as wide. */
GtkWidget *key_strip_new(Form *form, GtkWidget *scrubber);
