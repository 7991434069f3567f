/* What this process may use of the machine. bb_memory_limit() belongs with these. */
#pragma once

#include <glib.h>

/* For code that every system can compile. */
#ifdef G_OS_WIN32
#define BB_ON_WINDOWS TRUE
#else
#define BB_ON_WINDOWS FALSE
#endif

/* The processors that it may keep busy, by its affinity and its cgroup's quota. */
int bb_processors(void);

/* What one more thread takes of bb_memory_limit() before it allocates anything. */
guint64 bb_thread_overhead(void);

/* FALSE if the system shows this program no graphics card. */
gboolean bb_may_have_gpu(void);

/* Where GIMP's folder of profiles lies on this system. The caller frees it. */
char *bb_user_settings_folder(void);

/* Adds the folders that may hold a `gimp` folder with what GIMP comes with, beyond GLib's system
 * data folders. The array frees them. */
void bb_add_gimp_data_folders(GPtrArray *folders);

/* The full name of a program that the user has installed, or NULL. The caller frees it. */
char *bb_find_program(const char *name);
