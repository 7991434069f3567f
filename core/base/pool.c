#include "base/pool.h"

typedef struct {
  BbPool *pool;
  GThread *thread;
  GCond wake;
  int number;
  gboolean called; /* under the pool's mutex */
} Worker;

struct BbPool {
  GPtrArray *workers; /* all but number 0, which is the caller */
  GMutex mutex;
  GCond done;
  /* Under the mutex: */
  BbWorkFunc work; /* NULL tells a worker that is called to end */
  gpointer data;
  int busy;
};

static gpointer serve(gpointer data) {
  Worker *worker = data;
  BbPool *pool = worker->pool;
  bb_lock(&pool->mutex);
  for (;;) {
    while (!worker->called)
      bb_wait_until(&worker->wake, &pool->mutex, G_MAXINT64);
    if (!pool->work)
      break;
    bb_unlock(&pool->mutex);
    pool->work(worker->number, pool->data);
    bb_lock(&pool->mutex);
    worker->called = FALSE;
    if (--pool->busy == 0)
      g_cond_signal(&pool->done);
  }
  bb_unlock(&pool->mutex);
  return NULL;
}

static void worker_free(gpointer data) {
  Worker *worker = data;
  if (worker->thread)
    g_thread_join(worker->thread);
  g_cond_clear(&worker->wake);
  g_free(worker);
}

/* FALSE if the system refuses another thread. */
static gboolean add_worker(BbPool *pool) {
  Worker *worker = g_new0(Worker, 1);
  worker->pool = pool;
  worker->number = (int)pool->workers->len + 1;
  g_cond_init(&worker->wake);
  worker->thread = g_thread_try_new("buddhabrot", serve, worker, NULL);
  if (!worker->thread) {
    worker_free(worker);
    return FALSE;
  }
  g_ptr_array_add(pool->workers, worker);
  return TRUE;
}

static void call(BbPool *pool, int count, BbWorkFunc work, gpointer data) {
  bb_lock(&pool->mutex);
  pool->work = work;
  pool->data = data;
  pool->busy = count;
  for (int i = 0; i < count; i++) {
    Worker *worker = pool->workers->pdata[i];
    worker->called = TRUE;
    g_cond_signal(&worker->wake);
  }
  bb_unlock(&pool->mutex);
}

BbPool *bb_pool_new(void) {
  BbPool *pool = g_new0(BbPool, 1);
  pool->workers = g_ptr_array_new_with_free_func(worker_free);
  g_mutex_init(&pool->mutex);
  g_cond_init(&pool->done);
  return pool;
}

void bb_pool_free(BbPool *pool) {
  if (!pool)
    return;
  call(pool, (int)pool->workers->len, NULL, NULL);
  g_ptr_array_unref(pool->workers);
  g_mutex_clear(&pool->mutex);
  g_cond_clear(&pool->done);
  g_free(pool);
}

void bb_pool_run(BbPool *pool, int workers, BbWorkFunc work, gpointer data) {
  while ((int)pool->workers->len < workers - 1 && add_worker(pool))
    continue;
  call(pool, CLAMP(workers - 1, 0, (int)pool->workers->len), work, data);
  work(0, data);
  bb_lock(&pool->mutex);
  while (pool->busy)
    bb_wait_until(&pool->done, &pool->mutex, G_MAXINT64);
  bb_unlock(&pool->mutex);
}

void bb_parallel(int workers, BbWorkFunc work, gpointer data) {
  g_autoptr(BbPool) pool = bb_pool_new();
  bb_pool_run(pool, workers, work, data);
}
