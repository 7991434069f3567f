/* The row under a film's preview: its keys, a scrubber, and playback. */
#pragma once

#include "ui/view/preview.h"

/* It hides itself while there is no film. */
GtkWidget *timeline_new(Form *form, Preview *preview);
