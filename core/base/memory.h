/* How much memory there is, and large blocks of it. */
#pragma once

#include <glib.h>

/* Bytes that this process may use: the least of the machine's, its cgroups' and what its own limits
 * left at the first call. */
guint64 bb_memory_limit(void);

/* A zeroed block whose pages cost nothing until they are touched, or NULL. */
gpointer bb_block_new(gsize bytes);
void bb_block_free(gpointer block, gsize bytes);

/* As g_malloc(), for what is about to be filled. Huge pages spare a large one most of its
 * page faults. */
gpointer bb_malloc_large(gsize bytes);

/* What a block of this size really takes. */
gsize bb_block_bytes(gsize bytes);
