/* How much memory there is, and large blocks of it. */
#pragma once

#include <glib.h>

/* Bytes that this process may use: the least of the machine's, its cgroup's and its own limit. */
guint64 bb_memory_limit(void);

/* A zeroed block whose pages cost nothing until they are touched, or NULL. */
gpointer bb_block_new(gsize bytes);
void bb_block_free(gpointer block, gsize bytes);
