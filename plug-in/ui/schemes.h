/* The schemes, each as a thumbnail of the present picture. */
#pragma once

#include "ui/form.h"

GtkWidget *schemes_new(Form *form);
