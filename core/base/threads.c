#include "base/threads.h"

#ifdef __SANITIZE_THREAD__
#include <sanitizer/tsan_interface.h>
#define ACQUIRED(mutex) __tsan_acquire(mutex)
#define RELEASING(mutex) __tsan_release(mutex)
#else
#define ACQUIRED(mutex)
#define RELEASING(mutex)
#endif

typedef struct {
  GThread *thread;
  BbWorkFunc work;
  gpointer data;
  int number;
} Worker;

static gpointer run_worker(gpointer data) {
  const Worker *worker = data;
  worker->work(worker->number, worker->data);
  return NULL;
}

void bb_parallel(int workers, BbWorkFunc work, gpointer data) {
  g_autofree Worker *team = g_new0(Worker, MAX(workers, 1));
  for (int i = 1; i < workers; i++) {
    team[i] = (Worker){NULL, work, data, i};
    team[i].thread = g_thread_try_new("buddhabrot", run_worker, &team[i], NULL);
  }
  work(0, data);
  for (int i = 1; i < workers; i++)
    if (team[i].thread)
      g_thread_join(team[i].thread);
}

void bb_lock(GMutex *mutex) {
  g_mutex_lock(mutex);
  ACQUIRED(mutex);
}

void bb_unlock(GMutex *mutex) {
  RELEASING(mutex);
  g_mutex_unlock(mutex);
}

gboolean bb_wait_until(GCond *cond, GMutex *mutex, gint64 deadline) {
  RELEASING(mutex);
  gboolean signalled = g_cond_wait_until(cond, mutex, deadline);
  ACQUIRED(mutex);
  return signalled;
}
