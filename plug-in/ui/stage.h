/* The dialog's left side: the presets, the preview or its variations, and their tools. */
#pragma once

#include "ui/presets.h"
#include "ui/steps.h"

/* Goes from the variations back to the preview. FALSE if it is there already. */
gboolean stage_leave_variations(GtkWidget *stage);

GtkWidget *stage_new(Form *form, Preview *preview, Navigator *navigator, Presets *presets,
                     Steps *steps);
