/* Puts the names of this machine's devices into the list of the setting `device`. */
#pragma once

#include <gtk/gtk.h>

/* The drivers are only asked once the list is shown, and in the background. */
void device_list_name_devices(GtkWidget *list);
