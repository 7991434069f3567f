/* The schemes, each as a thumbnail of the present picture. */
#pragma once

#include "ui/widgets/form.h"

GtkWidget *schemes_new(Form *form);
