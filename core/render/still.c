#include "render/still.h"

#include "base/error.h"
#include "render/draft.h"
#include "render/needs.h"
#include "render/pilot-file.h"
#include "render/resume.h"
#include "render/rounds.h"
#include "sampling/pilot.h"

/* A pilot that has run this long serves a snapshot with a draft, which takes this part of that. */
static const double DRAFT_AFTER_SECONDS = 0.4;
static const double DRAFT_PART = 0.3;

static gboolean is_stopped(const BbRounds *rounds) {
  return bb_halted(bb_job_stop_signal(rounds->job));
}

static BbMap *learn_map(BbRounds *rounds) {
  const BbValues *values = &rounds->record->settings.values;
  BbHalt *stop = bb_job_stop_signal(rounds->job);
  if (values->sampler == BB_SAMPLER_UNIFORM)
    return bb_map_new_even();
  if (values->seconds > 0)
    stop->deadline = rounds->start + (gint64)(0.4 * values->seconds * G_USEC_PER_SEC);
  g_autoptr(BbPilot) pilot =
      bb_pilot_new(values, 1, bb_job_pool(rounds->job), bb_job_stop_signal(rounds->job));
  while (bb_pilot_step(pilot)) {
    const double spent = bb_seconds_since(rounds->start);
    const int size = spent > DRAFT_AFTER_SECONDS ? bb_job_take_snapshot_request(rounds->job) : 0;
    if (size && rounds->record->current.map)
      bb_rounds_give_snapshot(rounds, size);
    else if (size)
      bb_job_give_snapshot(rounds->job,
                           bb_draft(values, bb_pilot_map(pilot), size, DRAFT_PART * MIN(spent, 2),
                                    bb_job_pool(rounds->job), bb_job_stop_signal(rounds->job)));
  }
  stop->deadline = 0; /* the veil is still to be measured */
  return bb_pilot_map(pilot);
}

static void learn_first_map(BbRounds *rounds) {
  BbRecord *record = rounds->record;
  record->current.map = learn_map(rounds);
  /* Without memory for a cascade, the density is as right, and only smoothed less well. */
  bb_cascade_attach(record->current.histogram, &record->current.map->cascade, NULL);
  record->provisional = record->settings.values.sampler != BB_SAMPLER_UNIFORM && is_stopped(rounds);
}

/* If the file fails now, that costs only a pilot run. */
static void share_first_map(BbRounds *rounds) {
  BbRecord *record = rounds->record;
  g_autoptr(GError) error = NULL;
  g_autoptr(BbClaim) claim =
      bb_pilot_file_await(&record->settings, bb_job_stop_signal(rounds->job), &error);
  const gboolean writes = claim && bb_pilot_file_read(record, &error) && !record->current.map;
  if (!record->current.map)
    learn_first_map(rounds);
  if (writes && !record->provisional)
    bb_checkpoint_write(claim, record, bb_job_cancel_signal(rounds->job), &error);
  bb_job_give_notice(rounds->job, error ? g_strdup(error->message) : NULL);
}

/* FALSE if the job was stopped meanwhile, or there is no room for another estimate. */
static gboolean start_estimate(BbRounds *rounds, GError **error) {
  const BbValues *values = &rounds->record->settings.values;
  if (bb_record_estimates(rounds->record) == BB_MOST_STORED_ESTIMATES)
    return bb_fail(error, BB_ERROR_FORMAT, "%s",
                   _("These counts have too many parts to be continued"));
  g_autoptr(BbMap) map = learn_map(rounds);
  BbHistogram *histogram =
      is_stopped(rounds) ? NULL : bb_histogram_new(bb_view_of(values), bb_channels(values), error);
  if (!histogram)
    return FALSE;
  bb_cascade_attach(histogram, &map->cascade, NULL);
  bb_record_start_estimate(rounds->record, g_steal_pointer(&map), histogram);
  return TRUE;
}

/* Gives the record a map, or a better one. FALSE if the job is to end with the record as it is. */
static gboolean prepare(BbRounds *rounds, GError **error) {
  BbRecord *record = rounds->record;
  const BbValues *values = &record->settings.values;
  record->smoothed_noise = 0;
  if (record->current.map && rounds->scheduler.smoothed &&
      (values->noise > 0 || record->current.plan.noise > 0))
    record->smoothed_noise = bb_picture_noise_measure(record, bb_job_pool(rounds->job));
  if (!record->current.map) {
    record->settings.pilot[0] ? share_first_map(rounds) : learn_first_map(rounds);
    return TRUE;
  }
  const gboolean read_only = bb_estimate_is_read_only(&record->current, values);
  if (read_only &&
      !bb_scheduler_next(&rounds->scheduler, record, bb_rounds_clock(rounds), &(BbRound){0}))
    return FALSE;
  if (!read_only && !bb_outgrows_map(record, rounds->seconds_before - rounds->limit_before))
    return TRUE;
  /* Without memory for a second estimate, one that can go on does so by its old map. */
  return start_estimate(rounds, read_only ? error : NULL) || (!read_only && !is_stopped(rounds));
}

static void draw(BbRounds *rounds) {
  BbRecord *record = rounds->record;
  bb_rounds_draw(rounds);
  rounds->unsaved |= rounds->saver && bb_saver_wait(rounds->saver);
  bb_record_prune(record);
  if (rounds->scheduler.smoothed && !bb_halted(bb_job_cancel_signal(rounds->job)) &&
      !bb_picture_noise_is_fresh(&rounds->picture_noise, record))
    record->smoothed_noise = bb_picture_noise_measure(record, bb_job_pool(rounds->job));
  bb_rounds_report(rounds);
}

static BbRecord *render(BbJob *job, gpointer data, GError **error) {
  g_autofree BbRounds *rounds = data;
  const BbSettings *settings = &rounds->record->settings;
  if (prepare(rounds, error))
    draw(rounds);
  const gboolean needless = settings->safety_copy &&
                            bb_seconds_since(rounds->start) < settings->values.checkpoint_seconds;
  if (rounds->saver && rounds->unsaved && !needless && !bb_halted(bb_job_cancel_signal(job)))
    bb_saver_save(rounds->saver, rounds->record);
  if (rounds->saver && bb_saver_wait(rounds->saver) && !*error)
    *error = g_error_copy(bb_saver_wait(rounds->saver));
  bb_saver_free(rounds->saver);
  return rounds->record;
}

BbJob *bb_job_start(const BbSettings *settings, BbRecord *earlier, GError **error) {
  const gint64 start = g_get_monotonic_time();
  g_autoptr(BbClaim) claim = NULL;
  if (!bb_render_check(&settings->values, 0, error) ||
      (settings->checkpoint[0] &&
       !(claim = bb_checkpoint_claim(settings->checkpoint, NULL, error))))
    return NULL;
  g_autoptr(BbRecord) record = bb_resume(settings, earlier, error);
  /* With an earlier record, a failure from here on would lose it. */
  if (!record || (!earlier && !bb_pilot_file_read(record, error)))
    return NULL;
  BbJob *job = bb_job_new();
  BbRounds *rounds = g_new(BbRounds, 1);
  bb_rounds_init(rounds, job, g_steal_pointer(&record));
  rounds->start = start;
  rounds->seconds_before = rounds->record->seconds;
  rounds->limit_before = earlier ? 0 : rounds->record->seconds;
  rounds->unsaved = earlier != NULL;
  if (claim)
    rounds->saver = bb_saver_new(g_steal_pointer(&claim), settings->values.checkpoint_seconds,
                                 bb_job_cancel_signal(job));
  bb_rounds_report(rounds);
  return bb_job_launch(job, render, rounds);
}

BbRecord *bb_render(const BbSettings *settings, GError **error) {
  BbJob *job = bb_job_start(settings, NULL, error);
  return job ? bb_job_finish(job, error) : NULL;
}
