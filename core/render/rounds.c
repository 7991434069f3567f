#include "render/rounds.h"

#include "render/noise-estimator.h"

/* A job that is stopped early still draws as long as its pilot took, within these bounds, so that
 * there is a picture to keep. */
static const double LEAST_SECONDS = 0.05;
static const double MOST_SECONDS_AFTER_STOP = 1.5;
/* A channel that has seen no light in this much sampling is taken to be empty. */
static const double DARK_SECONDS = 4;

void bb_rounds_init(BbRounds *rounds, BbJob *job, BbRecord *record) {
  *rounds = (BbRounds){job, record, .start = g_get_monotonic_time(), .next_look = DARK_SECONDS / 4};
  bb_scheduler_init(&rounds->scheduler, &record->settings.values);
  rounds->scheduler.smoothed = bb_judges_smoothed(record);
}

double bb_rounds_clock(const BbRounds *rounds) {
  return rounds->limit_before + bb_seconds_since(rounds->start);
}

void bb_rounds_report(const BbRounds *rounds) {
  BbProgress progress =
      bb_scheduler_progress(&rounds->scheduler, rounds->record, bb_rounds_clock(rounds));
  progress.device = rounds->helper.name;
  progress.device_part = rounds->helper.samples / MAX(rounds->drawn, 1);
  if (rounds->scale_progress)
    rounds->scale_progress(&progress, rounds->data);
  bb_job_set_progress(rounds->job, progress);
}

void bb_rounds_give_snapshot(const BbRounds *rounds, int longest) {
  g_autoptr(BbField) whole = bb_record_field(rounds->record);
  bb_job_give_snapshot(rounds->job, bb_field_copy(whole, longest));
}

static void serve_snapshot(BbRounds *rounds, BbDevice *device) {
  const int size = bb_job_take_snapshot_request(rounds->job);
  if (!size)
    return;
  rounds->scheduler.watched = TRUE;
  device->deposit(device);
  bb_rounds_give_snapshot(rounds, size);
}

static void serve_saver(BbRounds *rounds, BbDevice *device) {
  const gboolean is_due = bb_saver_is_due(rounds->saver);
  g_autoptr(GError) failure = bb_saver_take_news(rounds->saver);
  bb_job_give_notice(rounds->job, failure ? g_strdup(failure->message) : NULL);
  if (is_due) {
    device->deposit(device);
    bb_saver_start(rounds->saver, rounds->record, bb_job_pool(rounds->job));
    rounds->unsaved = FALSE;
  }
}

/* The noise says nothing of a channel in which the estimator has seen no light. `seconds` is the
 * time spent on sampling. TRUE if there is no light at all, and so nothing that would end the
 * render. */
static gboolean look_for_light(BbRounds *rounds, BbDevice *device, BbNoiseEstimator *estimator,
                               double seconds) {
  BbRecord *record = rounds->record;
  const BbValues *values = &record->settings.values;
  rounds->scheduler.doubts_noise =
      !bb_noise_estimator_sees_all(estimator) && seconds < DARK_SECONDS;
  if (bb_noise_estimator_sees_all(estimator) || seconds < rounds->next_look)
    return FALSE;
  rounds->next_look = seconds < DARK_SECONDS ? MIN(4 * seconds, DARK_SECONDS) : 2 * seconds;
  device->deposit(device);
  if (bb_noise_estimator_aim(estimator, record->current.histogram))
    bb_record_set_noise(record, 0);
  return seconds >= DARK_SECONDS && values->samples == 0 && values->seconds == 0 &&
         bb_histogram_is_empty(record->current.histogram);
}

static void hear_from(BbRounds *rounds, BbDevice *device) {
  rounds->helper = bb_hybrid_device_state(device);
  rounds->scheduler.overhead = rounds->helper.overhead;
  bb_job_give_notice(rounds->job, bb_hybrid_device_take_notice(device));
}

/* The time that a driver takes to get ready is not the render's. */
static BbDevice *open_device(BbRounds *rounds) {
  const BbEstimate *estimate = &rounds->record->current;
  const BbValues *values =
      rounds->drawing ? &rounds->drawing->values : &rounds->record->settings.values;
  BbDevice *device = bb_hybrid_device_new(
      &(BbWorkload){values, estimate->method, estimate->map, estimate->histogram,
                    bb_job_pool(rounds->job), bb_job_cancel_signal(rounds->job)});
  const gint64 before = g_get_monotonic_time();
  bb_hybrid_device_wait(device, bb_job_stop_signal(rounds->job));
  rounds->start += g_get_monotonic_time() - before;
  hear_from(rounds, device);
  return device;
}

/* FALSE if the job was cancelled meanwhile. */
static gboolean draw_round(BbRounds *rounds, BbDevice *device, BbRound round) {
  const BbHalt *cancel = bb_job_cancel_signal(rounds->job);
  const gint64 before = g_get_monotonic_time();
  if (rounds->drawing)
    rounds->drawing->draw(rounds->drawing->data, device, round, cancel);
  else
    device->draw(device, round);
  if (bb_halted(cancel))
    return FALSE;
  bb_scheduler_note(&rounds->scheduler, round, bb_seconds_since(before));
  bb_record_add_samples(rounds->record, (BbRange){round.first, round.first + (1ULL << round.bits)});
  rounds->drawn += (double)(1ULL << round.bits);
  rounds->unsaved = TRUE;
  hear_from(rounds, device);
  return TRUE;
}

static void draw_rounds(BbRounds *rounds, BbDevice *device) {
  BbRecord *record = rounds->record;
  BbEstimate *estimate = &record->current;
  const BbArithmetic arithmetic = bb_choose_method(&record->settings.values).arithmetic;
  const gint64 start = g_get_monotonic_time();
  const double least = CLAMP(bb_record_samples(record) ? 0 : bb_seconds_since(rounds->start),
                             LEAST_SECONDS, MOST_SECONDS_AFTER_STOP);
  g_autoptr(BbNoiseEstimator) estimator =
      bb_noise_estimator_new(estimate->histogram, (double)estimate->samples, estimate->noise);
  bb_picture_noise_init(&rounds->picture_noise, record);
  if (estimate->samples > 0)
    bb_noise_estimator_read(estimator, device, (double)estimate->samples);
  for (BbRound round;
       bb_scheduler_next(&rounds->scheduler, record, bb_rounds_clock(rounds), &round) &&
       draw_round(rounds, device, round);) {
    bb_method_mix(&estimate->method, rounds->helper.inexact ? BB_ARITHMETIC_UNKNOWN : arithmetic);
    bb_record_set_noise(record,
                        bb_noise_estimator_read(estimator, device, (double)estimate->samples));
    if (rounds->scheduler.smoothed)
      record->smoothed_noise =
          bb_picture_noise_read(&rounds->picture_noise, record, device, bb_job_pool(rounds->job));
    record->seconds = rounds->seconds_before + bb_seconds_since(rounds->start);
    const double seconds = bb_seconds_since(start);
    const gboolean dark = look_for_light(rounds, device, estimator, seconds);
    bb_rounds_report(rounds);
    if (dark || (seconds >= least && bb_halted(bb_job_stop_signal(rounds->job))))
      return;
    if (seconds < LEAST_SECONDS)
      continue;
    serve_snapshot(rounds, device);
    if (rounds->saver)
      serve_saver(rounds, device);
  }
}

void bb_rounds_draw(BbRounds *rounds) {
  bb_rounds_report(rounds);
  g_autoptr(BbDevice) device = open_device(rounds);
  draw_rounds(rounds, device);
  device->deposit(device);
}
