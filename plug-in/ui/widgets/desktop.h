/* Makes a GTK 3 window at home beside GIMP, without GIMP's own widget library. */
#pragma once

#include <gtk/gtk.h>

/* Ctrl, and on macOS Cmd too, where Ctrl with a click or an arrow is the system's. */
#ifdef GDK_WINDOWING_QUARTZ
#define DESKTOP_CONTROL (GDK_CONTROL_MASK | GDK_META_MASK | GDK_MOD2_MASK)
#else
#define DESKTOP_CONTROL GDK_CONTROL_MASK
#endif

/* Opens GIMP's display, and takes on its theme. */
gboolean desktop_init(GError **error);

/* Sizes the window for the screen, and keeps it above GIMP's. Call it before showing the window. */
void desktop_adopt(GtkWindow *window);
