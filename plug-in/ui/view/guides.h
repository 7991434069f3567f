/* Lines over the preview to compose by: its thirds and its middle. */
#pragma once

#include <gtk/gtk.h>

/* With a finite `rotation`, it also says that, in degrees. */
void guides_draw(GtkWidget *widget, cairo_t *cr, GdkRectangle frame, double rotation);
