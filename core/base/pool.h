/* Worker threads that persist from one piece of work to the next. */
#pragma once

#include "base/threads.h"

typedef struct BbPool BbPool;

/* Threads are started when they are first needed. One thread at a time may use a pool. */
BbPool *bb_pool_new(void);
void bb_pool_free(BbPool *pool);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BbPool, bb_pool_free)

typedef void (*BbWorkFunc)(int worker, gpointer data);

/* Calls `work` on up to `workers` threads, the caller's being number 0, and waits for all. A thread
 * that the system refuses is left out, so `work` must claim its tasks from a counter. Each worker's
 * number stays with one thread, and so does what it has cached. */
void bb_pool_run(BbPool *pool, int workers, BbWorkFunc work, gpointer data);

/* The same, on a pool that lasts only for this call. */
void bb_parallel(int workers, BbWorkFunc work, gpointer data);
