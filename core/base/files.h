/* Reading, comparing and locking files. A failure leaves its cause in errno. */
#pragma once

#include <glib.h>
#include <stdio.h>

/* For reading bytes, and closed in any program that this one starts. */
FILE *bb_file_open(const char *path);
gboolean bb_file_seek(FILE *file, guint64 offset);

/* A whole file, mapped. It never waits for a pipe: what is no regular file fails with EINVAL.
 * Windows neither removes nor replaces the file until the bytes are freed. */
GBytes *bb_file_map(const char *path);

/* The name without links or dots, as far as its folder exists. The caller frees it. */
char *bb_file_resolve(const char *path);

/* Whether two names reach one file, or would once it is made. */
gboolean bb_file_is_same(const char *a, const char *b);

/* The text as a file's name, with what this system forbids there escaped as in a URI. The caller
 * frees it. */
char *bb_file_name_escape(const char *text);

/* The sole hold on a lock file. It ends with the process, however that ends. */
typedef struct BbFileLock BbFileLock;

/* Fails with EWOULDBLOCK if another has it. */
BbFileLock *bb_file_lock(const char *path);

/* FALSE where the file system has no locks. Only this machine's processes are kept out then. */
gboolean bb_file_lock_is_enforced(const BbFileLock *lock);

/* Removes the lock file too. */
void bb_file_unlock(BbFileLock *lock);
