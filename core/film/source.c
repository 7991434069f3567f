#include "film/source.h"

#include "film/budget.h"
#include "sampling/veil.h"

#include <math.h>

/* A source for one frame is timed for this part of its seconds, within bounds. A short trial
 * comes out too slow, so one for more frames takes longer. */
static const double TIMED_PART = 0.25;
static const double LEAST_TIMED = 0.1;
static const double MOST_TIMED = 5;
static const double SAMPLING_PART = 0.95; /* of a frame's seconds */
static const double MOST_SAMPLES = 1e15;

/* With `stages` negative, as many as the limits repay. Gives how many it ran. */
static int learn_map(BbSource *source, BbOutlook outlook, int stages, BbJob *job) {
  bb_map_free(source->map);
  if (outlook.views->sampler == BB_SAMPLER_UNIFORM) {
    source->map = bb_map_new_even();
    return 0;
  }
  outlook.views->samples *= outlook.budgets;
  outlook.views->seconds *= outlook.budgets;
  outlook.views->noise /= sqrt(outlook.budgets);
  g_autoptr(BbPilot) pilot =
      bb_pilot_new(outlook.views, outlook.count, bb_job_pool(job), bb_job_stop_signal(job));
  int done = 0;
  while (stages < 0 ? bb_pilot_step(pilot) : done < stages && bb_pilot_run_stage(pilot))
    done++;
  source->map = bb_pilot_bare_map(pilot);
  source->veil_samples = bb_pilot_veil_samples(pilot) / outlook.budgets;
  return done;
}

BbRecord *bb_source_record(const BbSource *source, const BbValues *values, BbJob *job,
                           GError **error) {
  g_autoptr(BbRecord) record =
      bb_record_new(&(BbSettings){.values = *values, .density_only = TRUE});
  record->current.map = bb_map_copy(source->map);
  if (record->current.map->cascade.used)
    bb_measure_veil(record->current.map, values, source->veil_samples, bb_job_pool(job),
                    bb_job_stop_signal(job));
  if (!(record->current.histogram =
            bb_histogram_new(bb_view_of(values), bb_channels(values), error)))
    return NULL;
  bb_cascade_attach(record->current.histogram, &record->current.map->cascade, NULL);
  return g_steal_pointer(&record);
}

static void hide_progress(BbProgress *progress, G_GNUC_UNUSED gconstpointer data) {
  *progress = (BbProgress){.seconds = progress->seconds, .seconds_left = -1};
}

void bb_draw_trial(BbJob *job, BbRecord *record) {
  BbRounds rounds;
  bb_rounds_init(&rounds, job, record);
  rounds.scale_progress = hide_progress;
  bb_rounds_draw(&rounds);
}

/* The samples that the first view has at its limits; 0 after a failure. */
static double try_out(const BbSource *source, const BbOutlook *outlook, gboolean density_only,
                      BbJob *job, GError **error) {
  BbValues values = outlook->views[0];
  const double seconds = values.seconds;
  if (values.noise == 0)
    values.seconds =
        MIN(seconds, CLAMP(TIMED_PART * sqrt(outlook->served) * seconds, LEAST_TIMED, MOST_TIMED));
  g_autoptr(BbRecord) record = bb_source_record(source, &values, job, error);
  if (!record)
    return 0;
  record->settings.density_only = density_only || values.noise == 0;
  bb_draw_trial(job, record);
  const double scale = values.noise > 0 ? 1 : SAMPLING_PART * seconds / MAX(record->seconds, 1e-6);
  return CLAMP(floor((double)bb_record_samples(record) * scale), 1,
               values.samples > 0 ? values.samples : MOST_SAMPLES);
}

gboolean bb_source_prepare(BbSource *source, const BbOutlook *outlook, const BbSettings *film,
                           const char *budgets, BbJob *job, GError **error) {
  const BbValues *own = outlook->views;
  BbBudget budget = {-1, own->samples};
  const gboolean known = (own->seconds == 0 && own->noise == 0) ||
                         bb_budget_read(budgets, film, source->number, &budget);
  budget.stages = learn_map(source, *outlook, budget.stages, job);
  if (!known && (budget.samples = try_out(source, outlook, film->density_only, job, error)) == 0) {
    g_clear_pointer(&source->map, bb_map_free);
    return FALSE;
  }
  if (!known && !bb_halted(bb_job_stop_signal(job))) {
    const int stages = budget.stages;
    budget = bb_budget_agree(budgets, film, source->number, budget);
    if (budget.stages != stages)
      learn_map(source, *outlook, budget.stages, job);
  }
  source->limits = bb_limits_of(own);
  source->samples = budget.samples;
  return TRUE;
}

double bb_source_samples(const BbSource *source, const BbValues *frame) {
  const double scale = frame->seconds > 0 ? frame->seconds / source->limits.seconds
                       : frame->noise > 0 ? pow(source->limits.noise / frame->noise, 2)
                                          : INFINITY;
  return MIN(scale * source->samples, frame->samples > 0 ? frame->samples : MOST_SAMPLES);
}
