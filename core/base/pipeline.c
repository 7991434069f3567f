#include "base/pipeline.h"

typedef struct {
  const BbPipeline *pipeline;
  GMutex mutex;
  GCond made_one, took_one;
  /* Under the mutex: */
  gboolean *made; /* by slot */
  int begun, taken;
  gboolean failed;
} Run;

static gboolean make_next(Run *run) {
  const BbPipeline *pipeline = run->pipeline;
  if (run->begun == MIN(pipeline->items, run->taken + pipeline->slots))
    return FALSE;
  const int item = run->begun++;
  bb_unlock(&run->mutex);
  pipeline->make(item, pipeline->data);
  bb_lock(&run->mutex);
  run->made[item % pipeline->slots] = TRUE;
  g_cond_signal(&run->made_one);
  return TRUE;
}

static gboolean take_next(Run *run) {
  const BbPipeline *pipeline = run->pipeline;
  const int item = run->taken;
  if (!run->made[item % pipeline->slots])
    return FALSE;
  bb_unlock(&run->mutex);
  const gboolean ok = pipeline->take(item, pipeline->data);
  bb_lock(&run->mutex);
  run->failed = !ok;
  run->made[run->taken++ % pipeline->slots] = FALSE;
  g_cond_signal(&run->took_one);
  return TRUE;
}

static void work(int worker, gpointer data) {
  Run *run = data;
  bb_lock(&run->mutex);
  while (!run->failed && (worker ? run->begun : run->taken) < run->pipeline->items)
    if ((worker || !take_next(run)) && !make_next(run))
      bb_wait_until(worker ? &run->took_one : &run->made_one, &run->mutex, G_MAXINT64);
  g_cond_broadcast(&run->took_one);
  bb_unlock(&run->mutex);
}

gboolean bb_pipeline_run(const BbPipeline *pipeline, BbPool *pool, int threads) {
  g_autofree gboolean *made = g_new0(gboolean, pipeline->slots);
  Run run = {pipeline, .made = made};
  g_mutex_init(&run.mutex);
  g_cond_init(&run.made_one);
  g_cond_init(&run.took_one);
  bb_pool_run(pool, MIN(threads, MIN(pipeline->items, pipeline->slots)), work, &run);
  g_cond_clear(&run.took_one);
  g_cond_clear(&run.made_one);
  g_mutex_clear(&run.mutex);
  return !run.failed;
}
