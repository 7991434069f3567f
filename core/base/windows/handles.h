/* Windows' handles of files, by names in UTF-8. A failure leaves its cause in errno. */
#pragma once

#define WIN32_LEAN_AND_MEAN
#define NOGDI

#include <glib.h>
#include <windows.h>

/* So that others may read, write or remove a file that we have open. */
#define BB_SHARE_ALL (FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE)

/* Sets errno from GetLastError(), and returns FALSE. */
gboolean bb_windows_fail(void);

/* NULL if it is no UTF-8. The caller frees it. */
wchar_t *bb_windows_name(const char *path);

/* As CreateFileW(), but NULL on failure. No program that this one starts inherits it. */
HANDLE bb_windows_open(const char *path, DWORD access, DWORD sharing, DWORD creation, DWORD flags);

/* A descriptor that owns the handle; −1 for NULL. */
int bb_windows_descriptor(HANDLE file, int flags);
