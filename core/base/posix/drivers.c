#include "base/drivers.h"

#include <dlfcn.h>

void bb_nap(double seconds) {
  g_usleep((gulong)(seconds * G_USEC_PER_SEC));
}

/* GModule looks for a file first, and the frameworks of macOS 11 and later are none. */
gpointer bb_library_open(const char *name) {
  return dlopen(name, RTLD_LAZY | RTLD_LOCAL);
}

gpointer bb_library_function(gpointer library, const char *name) {
  return dlsym(library, name);
}
