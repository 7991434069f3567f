/* Moving about in the preview by mouse, keys and buttons. */
#pragma once

#include "model/navigator.h"
#include "ui/view/preview.h"

/* Makes the preview respond, and gives the bar of buttons. `navigator` must outlive both. */
GtkWidget *navigation_new(Form *form, Preview *preview, Navigator *navigator);
