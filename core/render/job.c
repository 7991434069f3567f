#include "render/job.h"

#include "base/error.h"
#include "device/hybrid.h"
#include "render/draft.h"
#include "render/needs.h"
#include "render/noise-estimator.h"
#include "render/picture-noise.h"
#include "render/pilot-file.h"
#include "render/resume.h"
#include "render/saver.h"
#include "render/script.h"
#include "sampling/pilot.h"

/* A job that is stopped early still draws as long as its pilot took, within these bounds, so that
 * there is a picture to keep. */
static const double LEAST_SECONDS = 0.05;
static const double MOST_SECONDS_AFTER_STOP = 1.5;
/* A pilot that has run this long serves a snapshot with a draft, which takes this part of that. */
static const double DRAFT_AFTER_SECONDS = 0.4;
static const double DRAFT_PART = 0.3;
/* A channel that has seen no light in this much sampling is taken to be empty. */
static const double DARK_SECONDS = 4;

struct BbJob {
  GThread *thread;
  BbHalt cancel, stop;
  int snapshot_size; /* atomic; 0 while none is wanted */
  BbSaver *saver;    /* NULL without a checkpoint */

  /* The job's own thread has these until it ends: */
  BbRecord *record;
  BbScript *script; /* or NULL */
  gpointer script_data;
  GError *error;
  const BbDrawing *drawing; /* or NULL */
  double before, part;      /* of the progress: what is done, and what `record` is */
  BbPool *pool;
  BbScheduler scheduler;
  BbPictureNoise picture_noise;
  gint64 start;
  double seconds_before, limit_before; /* earlier time: all of it, and what counts to the limit */
  double next_look;                    /* for light that the estimator misses */
  gboolean unsaved;
  BbHybridState helper;
  double drawn; /* samples, in this job */

  /* Under the mutex: */
  GMutex mutex;
  GCond ended_cond;
  gboolean ended;
  BbProgress progress;
  gint64 progress_time;
  BbField *snapshot;
  GQueue notices;
};

static double clock_of(const BbJob *job) {
  return job->limit_before + bb_seconds_since(job->start);
}

static BbProgress of_whole_script(const BbJob *job, BbProgress progress) {
  const double after = job->part > 0 ? MAX(1 - job->before - job->part, 0) / job->part : 0;
  progress.noise = 0; /* that of a part says little */
  progress.fraction = job->before + job->part * progress.fraction;
  if (progress.seconds_left >= 0)
    progress.seconds_left += after * (progress.seconds + progress.seconds_left);
  progress.seconds_left = job->part > 0 ? progress.seconds_left : -1;
  return progress;
}

static void publish(BbJob *job) {
  BbProgress progress = bb_scheduler_progress(&job->scheduler, job->record, clock_of(job));
  if (job->script)
    progress = of_whole_script(job, progress);
  progress.device = job->helper.name;
  progress.device_part = job->helper.samples / MAX(job->drawn, 1);
  bb_lock(&job->mutex);
  job->progress = progress;
  job->progress_time = g_get_monotonic_time();
  bb_unlock(&job->mutex);
}

static int take_snapshot_request(BbJob *job) {
  return (int)g_atomic_int_and((guint *)&job->snapshot_size, 0);
}

static void offer_snapshot(BbJob *job, BbField *snapshot) {
  bb_lock(&job->mutex);
  bb_field_free(job->snapshot);
  job->snapshot = snapshot;
  bb_unlock(&job->mutex);
}

static void offer_record(BbJob *job, int size) {
  g_autoptr(BbField) whole = bb_record_field(job->record);
  offer_snapshot(job, bb_field_copy(whole, size));
}

static BbMap *learn_map(BbJob *job) {
  const BbValues *values = &job->record->settings.values;
  if (values->sampler == BB_SAMPLER_UNIFORM)
    return bb_map_new_even();
  if (values->seconds > 0)
    job->stop.deadline = job->start + (gint64)(0.4 * values->seconds * G_USEC_PER_SEC);
  g_autoptr(BbPilot) pilot = bb_pilot_new(values, 1, job->pool, &job->stop);
  while (bb_pilot_step(pilot)) {
    const double spent = bb_seconds_since(job->start);
    const int size = spent > DRAFT_AFTER_SECONDS ? take_snapshot_request(job) : 0;
    if (size && job->record->current.map)
      offer_record(job, size);
    else if (size)
      offer_snapshot(job, bb_draft(values, bb_pilot_map(pilot), size, DRAFT_PART * MIN(spent, 2),
                                   job->pool, &job->stop));
  }
  job->stop.deadline = 0; /* the veil is still to be measured */
  return bb_pilot_map(pilot);
}

static void learn_first_map(BbJob *job) {
  BbRecord *record = job->record;
  record->current.map = learn_map(job);
  /* Without memory for a cascade, the density is as right, and only smoothed less well. */
  bb_cascade_attach(record->current.histogram, &record->current.map->cascade, NULL);
  record->provisional =
      record->settings.values.sampler != BB_SAMPLER_UNIFORM && g_atomic_int_get(&job->stop.flag);
}

/* Takes over the text, which may be NULL. */
static void give_notice(BbJob *job, char *text) {
  bb_lock(&job->mutex);
  if (text)
    g_queue_push_tail(&job->notices, text);
  bb_unlock(&job->mutex);
}

/* If the file fails now, that costs only a pilot run. */
static void share_first_map(BbJob *job) {
  BbRecord *record = job->record;
  g_autoptr(GError) error = NULL;
  g_autoptr(BbClaim) claim = bb_pilot_file_await(&record->settings, &job->stop, &error);
  const gboolean writes = claim && bb_pilot_file_read(record, &error) && !record->current.map;
  if (!record->current.map)
    learn_first_map(job);
  if (writes && !record->provisional)
    bb_checkpoint_write(claim, record, &job->cancel, &error);
  give_notice(job, error ? g_strdup(error->message) : NULL);
}

/* FALSE if the job was stopped meanwhile, or there is no room for another estimate. */
static gboolean start_estimate(BbJob *job, GError **error) {
  const BbValues *values = &job->record->settings.values;
  if (bb_record_estimates(job->record) == BB_MOST_STORED_ESTIMATES)
    return bb_fail(error, BB_ERROR_FORMAT, "%s",
                   _("These counts have too many parts to be continued"));
  g_autoptr(BbMap) map = learn_map(job);
  BbHistogram *histogram = g_atomic_int_get(&job->stop.flag)
                               ? NULL
                               : bb_histogram_new(bb_view_of(values), bb_channels(values), error);
  if (!histogram)
    return FALSE;
  bb_cascade_attach(histogram, &map->cascade, NULL);
  bb_record_start_estimate(job->record, g_steal_pointer(&map), histogram);
  return TRUE;
}

/* Gives the record a map, or a better one. FALSE if the job is to end with the record as it is. */
static gboolean prepare(BbJob *job) {
  BbRecord *record = job->record;
  const BbValues *values = &record->settings.values;
  record->smoothed_noise = 0;
  if (record->current.map && job->scheduler.smoothed &&
      (values->noise > 0 || record->current.plan.noise > 0))
    record->smoothed_noise = bb_picture_noise_measure(record, job->pool);
  if (!record->current.map) {
    record->settings.pilot[0] ? share_first_map(job) : learn_first_map(job);
    return TRUE;
  }
  const gboolean read_only = bb_estimate_is_read_only(&record->current);
  if (read_only && !bb_scheduler_next(&job->scheduler, record, clock_of(job), &(BbRound){0}))
    return FALSE;
  if (!read_only && !bb_outgrows_map(record, job->seconds_before - job->limit_before))
    return TRUE;
  /* Without memory for a second estimate, one that can go on does so by its old map. */
  return start_estimate(job, read_only ? &job->error : NULL) ||
         (!read_only && !g_atomic_int_get(&job->stop.flag));
}

static void serve_snapshot(BbJob *job, BbDevice *device) {
  const int size = take_snapshot_request(job);
  if (!size)
    return;
  job->scheduler.watched = TRUE;
  device->deposit(device);
  offer_record(job, size);
}

/* The noise says nothing of a channel in which the estimator has seen no light. `seconds` is the
 * time spent on sampling. TRUE if there is no light at all, and so nothing that would end the
 * render. */
static gboolean look_for_light(BbJob *job, BbDevice *device, BbNoiseEstimator *estimator,
                               double seconds) {
  BbRecord *record = job->record;
  const BbValues *values = &record->settings.values;
  job->scheduler.doubts_noise = !bb_noise_estimator_sees_all(estimator) && seconds < DARK_SECONDS;
  if (bb_noise_estimator_sees_all(estimator) || seconds < job->next_look)
    return FALSE;
  job->next_look = seconds < DARK_SECONDS ? MIN(4 * seconds, DARK_SECONDS) : 2 * seconds;
  device->deposit(device);
  if (bb_noise_estimator_aim(estimator, record->current.histogram))
    bb_record_set_noise(record, 0);
  return seconds >= DARK_SECONDS && values->samples == 0 && values->seconds == 0 &&
         bb_histogram_is_empty(record->current.histogram);
}

static void hear_from(BbJob *job, BbDevice *device) {
  job->helper = bb_hybrid_device_state(device);
  job->scheduler.overhead = job->helper.overhead;
  give_notice(job, bb_hybrid_device_take_notice(device));
}

/* The time that a driver takes to get ready is not the render's. */
static BbDevice *open_device(BbJob *job) {
  BbRecord *record = job->record;
  const BbValues *values = job->drawing ? &job->drawing->values : &record->settings.values;
  BbDevice *device =
      bb_hybrid_device_new(&(BbWorkload){values, record->current.method, record->current.map,
                                         record->current.histogram, job->pool, &job->cancel});
  const gint64 before = g_get_monotonic_time();
  bb_hybrid_device_wait(device, &job->stop);
  job->start += g_get_monotonic_time() - before;
  hear_from(job, device);
  return device;
}

static void draw_rounds(BbJob *job, BbDevice *device) {
  BbRecord *record = job->record;
  const BbEstimate before_job = bb_record_estimate(record, 0);
  const double resumed = (double)before_job.samples;
  const BbArithmetic arithmetic = bb_choose_method(&record->settings.values).arithmetic;
  const gint64 start = g_get_monotonic_time();
  const double least = CLAMP(bb_record_samples(record) ? 0 : bb_seconds_since(job->start),
                             LEAST_SECONDS, MOST_SECONDS_AFTER_STOP);
  g_autoptr(BbNoiseEstimator) estimator =
      bb_noise_estimator_new(record->current.histogram, resumed, before_job.noise);
  bb_picture_noise_init(&job->picture_noise, record);
  if (resumed > 0)
    bb_noise_estimator_read(estimator, device, resumed);
  for (BbRound round; bb_scheduler_next(&job->scheduler, record, clock_of(job), &round);) {
    gint64 before = g_get_monotonic_time();
    job->drawing ? job->drawing->draw(job->drawing->data, device, round, &job->cancel)
                 : device->draw(device, round);
    if (bb_halted(&job->cancel))
      return;
    bb_scheduler_note(&job->scheduler, round, bb_seconds_since(before));
    bb_record_add_samples(record, (BbRange){round.first, round.first + (1ULL << round.bits)});
    job->drawn += (double)(1ULL << round.bits);
    hear_from(job, device);
    bb_method_mix(&record->current.method,
                  job->helper.inexact ? BB_ARITHMETIC_UNKNOWN : arithmetic);
    const double samples = (double)record->current.samples;
    bb_record_set_noise(record, bb_noise_estimator_read(estimator, device, samples));
    if (job->scheduler.smoothed)
      record->smoothed_noise =
          bb_picture_noise_read(&job->picture_noise, record, device, job->pool);
    record->seconds = job->seconds_before + bb_seconds_since(job->start);
    job->unsaved = TRUE;
    const double seconds = bb_seconds_since(start);
    const gboolean dark = look_for_light(job, device, estimator, seconds);
    publish(job);
    if (dark || (seconds >= least && g_atomic_int_get(&job->stop.flag)))
      return;
    if (seconds < LEAST_SECONDS)
      continue;
    serve_snapshot(job, device);
    if (job->saver && bb_saver_is_due(job->saver)) {
      device->deposit(device);
      bb_saver_start(job->saver, record, job->pool);
      job->unsaved = FALSE;
    }
  }
}

static void begin_record(BbJob *job) {
  job->next_look = DARK_SECONDS / 4;
  bb_scheduler_init(&job->scheduler, &job->record->settings.values);
  job->scheduler.smoothed = bb_judges_smoothed(job->record);
  publish(job);
}

const BbHalt *bb_script_stop(const BbJob *job) {
  return &job->stop;
}

BbPool *bb_script_pool(const BbJob *job) {
  return job->pool;
}

void bb_script_draw(BbJob *job, BbRecord *record, const BbDrawing *drawing, double before,
                    double part) {
  job->record = record;
  job->drawing = drawing;
  job->before = before;
  job->part = part;
  job->start = g_get_monotonic_time();
  begin_record(job);
  g_autoptr(BbDevice) device = open_device(job);
  draw_rounds(job, device);
  device->deposit(device);
  job->record = NULL;
}

static void render(BbJob *job) {
  BbRecord *record = job->record;
  const BbSettings *settings = &record->settings;
  if (prepare(job)) {
    g_autoptr(BbDevice) device = open_device(job);
    draw_rounds(job, device);
    device->deposit(device);
    job->unsaved |= job->saver && bb_saver_wait(job->saver);
    bb_record_prune(record);
    if (job->scheduler.smoothed && !bb_halted(&job->cancel) &&
        !bb_picture_noise_is_fresh(&job->picture_noise, record))
      record->smoothed_noise = bb_picture_noise_measure(record, job->pool);
    publish(job);
  }
  const gboolean needless =
      settings->safety_copy && bb_seconds_since(job->start) < settings->values.checkpoint_seconds;
  if (job->saver && job->unsaved && !needless && !bb_halted(&job->cancel))
    bb_saver_save(job->saver, record);
}

static gpointer run(gpointer data) {
  BbJob *job = data;
  if (job->script)
    job->record = job->script(job, job->script_data, &job->error);
  else
    render(job);
  bb_lock(&job->mutex);
  job->ended = TRUE;
  g_cond_signal(&job->ended_cond);
  bb_unlock(&job->mutex);
  return NULL;
}

static void job_free(BbJob *job) {
  bb_saver_free(job->saver);
  bb_record_free(job->record);
  bb_pool_free(job->pool);
  bb_field_free(job->snapshot);
  g_queue_clear_full(&job->notices, g_free);
  g_mutex_clear(&job->mutex);
  g_cond_clear(&job->ended_cond);
  g_free(job);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BbJob, job_free)

static BbJob *job_new(void) {
  BbJob *job = g_new0(BbJob, 1);
  g_mutex_init(&job->mutex);
  g_cond_init(&job->ended_cond);
  job->pool = bb_pool_new();
  job->start = job->progress_time = g_get_monotonic_time();
  job->progress.seconds_left = -1;
  return job;
}

static BbJob *launch(BbJob *job) {
  job->thread = g_thread_try_new("buddhabrot-job", run, job, NULL);
  if (!job->thread) /* The system has none to spare, and the record is taken over by now. */
    run(job);
  return job;
}

BbJob *bb_job_start_script(BbScript *script, gpointer data) {
  BbJob *job = job_new();
  job->script = script;
  job->script_data = data;
  return launch(job);
}

BbJob *bb_job_start(const BbSettings *settings, BbRecord *earlier, GError **error) {
  g_autoptr(BbJob) job = job_new();
  BbClaim *claim = NULL;
  if (!bb_render_check(&settings->values, 0, error) ||
      (settings->checkpoint[0] &&
       !(claim = bb_checkpoint_claim(settings->checkpoint, NULL, error))))
    return NULL;
  job->saver =
      claim ? bb_saver_new(claim, settings->values.checkpoint_seconds, &job->cancel) : NULL;
  job->record = bb_resume(settings, earlier, error);
  /* With an earlier record, a failure from here on would lose it. */
  if (!job->record || (!earlier && !bb_pilot_file_read(job->record, error)))
    return NULL;
  job->seconds_before = job->record->seconds;
  job->limit_before = earlier ? 0 : job->record->seconds;
  job->unsaved = earlier != NULL;
  begin_record(job);
  return launch(g_steal_pointer(&job));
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

GError *bb_job_take_save_error(BbJob *job) {
  return job->saver && !bb_job_wait(job, 0) ? bb_saver_take_news(job->saver) : NULL;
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
  BbRecord *record = bb_halted(&job->cancel) ? NULL : g_steal_pointer(&job->record);
  if (job->error)
    g_propagate_error(error, job->error);
  else if (!record)
    g_set_error_literal(error, BB_ERROR, BB_ERROR_CANCELLED, _("Cancelled"));
  else if (job->saver && bb_saver_wait(job->saver))
    g_propagate_error(error, g_error_copy(bb_saver_wait(job->saver)));
  job_free(job);
  return record;
}

BbRecord *bb_render(const BbSettings *settings, GError **error) {
  BbJob *job = bb_job_start(settings, NULL, error);
  return job ? bb_job_finish(job, error) : NULL;
}
