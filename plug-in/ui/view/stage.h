/* The dialog's left side: the presets, the preview or its variations, and their tools. */
#pragma once

#include "ui/view/presets.h"
#include "ui/view/steps.h"

GtkWidget *stage_new(Form *form, Preview *preview, Navigator *navigator, Presets *presets,
                     Steps *steps);
