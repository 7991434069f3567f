#include "render/job.h"

#include "base/error.h"

struct BbJob {
  GThread *thread;
  BbHalt cancel, stop;
  int snapshot_size; /* atomic; 0 while none is wanted */

  /* The job's own thread has these until it ends: */
  BbJobFunc *work;
  gpointer data;
  BbPool *pool;
  BbRecord *record;
  GError *error;

  /* Under the mutex: */
  GMutex mutex;
  GCond ended_cond;
  gboolean ended;
  BbProgress progress;
  gint64 progress_time;
  BbField *snapshot;
  GQueue notices;
};

BbJob *bb_job_new(void) {
  BbJob *job = g_new0(BbJob, 1);
  g_mutex_init(&job->mutex);
  g_cond_init(&job->ended_cond);
  job->pool = bb_pool_new();
  job->progress_time = g_get_monotonic_time();
  job->progress.seconds_left = -1;
  return job;
}

static gpointer run(gpointer data) {
  BbJob *job = data;
  job->record = job->work(job, job->data, &job->error);
  bb_lock(&job->mutex);
  job->ended = TRUE;
  g_cond_signal(&job->ended_cond);
  bb_unlock(&job->mutex);
  return NULL;
}

BbJob *bb_job_launch(BbJob *job, BbJobFunc *work, gpointer data) {
  job->work = work;
  job->data = data;
  job->thread = g_thread_try_new("buddhabrot-job", run, job, NULL);
  if (!job->thread) /* The system has none to spare, and `work` has taken its data over by now. */
    run(job);
  return job;
}

gboolean bb_job_wait(BbJob *job, double seconds) {
  gint64 deadline = g_get_monotonic_time() + (gint64)(seconds * G_USEC_PER_SEC);
  bb_lock(&job->mutex);
  for (gboolean in_time = seconds > 0; !job->ended && in_time;)
    in_time = bb_wait_until(&job->ended_cond, &job->mutex, deadline);
  gboolean ended = job->ended;
  bb_unlock(&job->mutex);
  return ended;
}

BbProgress bb_job_progress(BbJob *job) {
  bb_lock(&job->mutex);
  BbProgress progress = job->progress;
  double since = job->ended ? 0 : bb_seconds_since(job->progress_time);
  bb_unlock(&job->mutex);
  progress.seconds += since;
  if (progress.seconds_left > 0) {
    progress.fraction += (1 - progress.fraction) * MIN(since / progress.seconds_left, 1);
    progress.seconds_left = MAX(progress.seconds_left - since, 0);
  }
  return progress;
}

void bb_job_stop(BbJob *job) {
  g_atomic_int_set(&job->stop.flag, TRUE);
}

void bb_job_cancel(BbJob *job) {
  g_atomic_int_set(&job->cancel.flag, TRUE);
  bb_job_stop(job);
}

void bb_job_request_snapshot(BbJob *job, int longest) {
  g_atomic_int_set(&job->snapshot_size, longest);
}

BbField *bb_job_take_snapshot(BbJob *job) {
  bb_lock(&job->mutex);
  BbField *snapshot = g_steal_pointer(&job->snapshot);
  bb_unlock(&job->mutex);
  return snapshot;
}

char *bb_job_take_notice(BbJob *job) {
  bb_lock(&job->mutex);
  char *notice = g_queue_pop_head(&job->notices);
  bb_unlock(&job->mutex);
  return notice;
}

BbRecord *bb_job_finish(BbJob *job, GError **error) {
  if (job->thread)
    g_thread_join(job->thread);
  BbRecord *record = job->record;
  if (bb_halted(&job->cancel)) {
    g_clear_pointer(&record, bb_record_free);
    g_clear_error(&job->error);
  }
  if (job->error)
    g_propagate_error(error, job->error);
  else if (!record)
    g_set_error_literal(error, BB_ERROR, BB_ERROR_CANCELLED, _("Cancelled"));
  bb_pool_free(job->pool);
  bb_field_free(job->snapshot);
  g_queue_clear_full(&job->notices, g_free);
  g_mutex_clear(&job->mutex);
  g_cond_clear(&job->ended_cond);
  g_free(job);
  return record;
}

BbHalt *bb_job_stop_signal(BbJob *job) {
  return &job->stop;
}

const BbHalt *bb_job_cancel_signal(const BbJob *job) {
  return &job->cancel;
}

BbPool *bb_job_pool(const BbJob *job) {
  return job->pool;
}

void bb_job_set_progress(BbJob *job, BbProgress progress) {
  bb_lock(&job->mutex);
  job->progress = progress;
  job->progress_time = g_get_monotonic_time();
  bb_unlock(&job->mutex);
}

int bb_job_take_snapshot_request(BbJob *job) {
  return (int)g_atomic_int_and((guint *)&job->snapshot_size, 0);
}

void bb_job_give_snapshot(BbJob *job, BbField *snapshot) {
  bb_lock(&job->mutex);
  bb_field_free(job->snapshot);
  job->snapshot = snapshot;
  bb_unlock(&job->mutex);
}

void bb_job_give_notice(BbJob *job, char *text) {
  bb_lock(&job->mutex);
  if (text)
    g_queue_push_tail(&job->notices, text);
  bb_unlock(&job->mutex);
}
