#include "preview/worker.h"

/* A zoom's pilot needs about a third of this to find the figure. */
static const double LEAST_ZOOM_SECONDS = 0.15;

void worker_start(Worker *worker, GThreadFunc run, gpointer owner, GSourceFunc ready,
                  gpointer data) {
  *worker = (Worker){.ready = ready, .data = data};
  g_mutex_init(&worker->mutex);
  g_cond_init(&worker->wake);
  worker->thread = g_thread_new("buddhabrot-preview", run, owner);
}

void worker_stop(Worker *worker) {
  bb_lock(&worker->mutex);
  worker->quits = TRUE;
  worker_wake_and_unlock(worker);
  g_thread_join(worker->thread);
  g_mutex_clear(&worker->mutex);
  g_cond_clear(&worker->wake);
}

void worker_sleep(Worker *worker) {
  bb_wait_until(&worker->wake, &worker->mutex, G_MAXINT64);
}

void worker_wake_and_unlock(Worker *worker) {
  g_cond_signal(&worker->wake);
  bb_unlock(&worker->mutex);
}

BbSettings preview_settings(const BbValues *values, int width, int height, double seconds,
                            double noise) {
  BbSettings settings = {.values = *values};
  BbValues *small = &settings.values;
  small->size[0] = MAX(width, 1);
  small->size[1] = MAX(height, 1);
  /* A few uniform samples are the same orbits at any size, and may be the very picture. */
  small->samples = values->sampler == BB_SAMPLER_UNIFORM ? values->samples : 0;
  small->seconds = MAX(seconds, bb_is_zoom(small) ? LEAST_ZOOM_SECONDS : 0);
  small->noise = noise;
  small->shard[0] = small->shard[1] = 1;
  small->device = BB_DEVICE_CPU; /* which needs no time to get ready */
  return settings;
}
