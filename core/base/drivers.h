/* What waiting for a driver, and loading one, takes on each system. */
#pragma once

#include <glib.h>

/* Sleeps, and keeps to a time of well under a millisecond. */
void bb_nap(double seconds);

/* A library that stays loaded, or NULL; and a function of it, or NULL. */
gpointer bb_library_open(const char *name);
gpointer bb_library_function(gpointer library, const char *name);
