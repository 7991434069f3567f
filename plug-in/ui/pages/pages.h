/* The tabs of controls. */
#pragma once

#include "ui/actions/runner.h"

/* `forecast` is a label that goes under the quality controls. */
GtkWidget *pages_new(Form *form, Preview *preview, Runner *runner, GtkWidget *presets,
                     GtkWidget *forecast);
