/* What POSIX leaves open, and linux/ and macos/ each do in their kernel's way. */
#pragma once

#include <glib.h>

/* A file without a name, which goes with the process even after a kill; −1 where there is none. */
int bb_kernel_open_unnamed(const char *folder);
gboolean bb_kernel_name(int unnamed, const char *path);

/* Returns once the file would survive a power cut. */
gboolean bb_kernel_sync(int fd);

/* When a process started, in the kernel's own terms; NULL unless it runs. The caller frees it. */
char *bb_kernel_start_of(int process);

/* Whether names in this folder that differ only in case are one file. */
gboolean bb_kernel_folds_case(const char *folder);
