/* Worker threads that persist from one piece of work to the next. */
#pragma once

#include "base/threads.h"

typedef struct BbPool BbPool;

/* Threads are started when they are first needed. One thread at a time may use a pool. */
BbPool *bb_pool_new(void);
void bb_pool_free(BbPool *pool);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BbPool, bb_pool_free)

/* As bb_parallel(). Each worker's number stays with one thread, and so does what it has cached. */
void bb_pool_run(BbPool *pool, int workers, BbWorkFunc work, gpointer data);
