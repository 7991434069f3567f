/* The complex plane, on which a formula's `a` and `b` are dragged. */
#pragma once

#include "ui/widgets/form.h"

GtkWidget *pad_new(Form *form);
