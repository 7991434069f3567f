/* The present channel's colour and gradient. */
#pragma once

#include "ui/widgets/form.h"

void channel_color_add(Form *form, GtkWidget *box);
