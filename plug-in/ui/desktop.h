/* Makes a GTK 3 window at home beside GIMP, without GIMP's own widget library. */
#pragma once

#include <gtk/gtk.h>

/* Opens GIMP's display, and takes on its theme. */
gboolean desktop_init(GError **error);

/* Sizes the window for the screen, and keeps it above GIMP's. Call it before showing the window. */
void desktop_adopt(GtkWindow *window);
