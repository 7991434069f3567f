#include "film/sample-plan.h"

#include "film/budget.h"
#include "sampling/veil.h"

#include <math.h>

/* A plan for one frame is timed for this part of its seconds, within bounds. A short trial
 * comes out too slow, so one for more frames takes longer. */
static const double TIMED_PART = 0.25;
static const double LEAST_TIMED = 0.1;
static const double MOST_TIMED = 5;
static const double SAMPLING_PART = 0.95; /* of a frame's seconds */
static const double MOST_SAMPLES = 1e15;

/* With `stages` negative, as many as the limits repay. Gives how many it ran. */
static int learn_map(BbSamplePlan *plan, BbPilotViews pilot_views, int stages, BbJob *job) {
  bb_map_free(plan->map);
  if (pilot_views.views->sampler == BB_SAMPLER_UNIFORM) {
    plan->map = bb_map_new_even();
    return 0;
  }
  pilot_views.views->samples *= pilot_views.budgets;
  pilot_views.views->seconds *= pilot_views.budgets;
  pilot_views.views->noise /= sqrt(pilot_views.budgets);
  g_autoptr(BbPilot) pilot =
      bb_pilot_new(pilot_views.views, pilot_views.count, bb_job_pool(job), bb_job_stop_signal(job));
  int done = 0;
  while (stages < 0 ? bb_pilot_step(pilot) : done < stages && bb_pilot_run_stage(pilot))
    done++;
  plan->map = bb_pilot_bare_map(pilot);
  plan->veil_samples = bb_pilot_veil_samples(pilot) / pilot_views.budgets;
  return done;
}

BbRecord *bb_sample_plan_record(const BbSamplePlan *plan, const BbValues *values, BbJob *job,
                                GError **error) {
  g_autoptr(BbRecord) record =
      bb_record_new(&(BbSettings){.values = *values, .density_only = TRUE});
  record->current.map = bb_map_copy(plan->map);
  if (record->current.map->cascade.used)
    bb_measure_veil(record->current.map, values, plan->veil_samples, bb_job_pool(job),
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
static double try_out(const BbSamplePlan *plan, const BbPilotViews *pilot_views,
                      gboolean density_only, BbJob *job, GError **error) {
  BbValues values = pilot_views->views[0];
  const double seconds = values.seconds;
  if (values.noise == 0)
    values.seconds = MIN(
        seconds, CLAMP(TIMED_PART * sqrt(pilot_views->served) * seconds, LEAST_TIMED, MOST_TIMED));
  g_autoptr(BbRecord) record = bb_sample_plan_record(plan, &values, job, error);
  if (!record)
    return 0;
  record->settings.density_only = density_only || values.noise == 0;
  bb_draw_trial(job, record);
  const double scale = values.noise > 0 ? 1 : SAMPLING_PART * seconds / MAX(record->seconds, 1e-6);
  return CLAMP(floor((double)bb_record_samples(record) * scale), 1,
               values.samples > 0 ? values.samples : MOST_SAMPLES);
}

gboolean bb_sample_plan_prepare(BbSamplePlan *plan, const BbPilotViews *pilot_views,
                                const BbSettings *film, const char *budgets, BbJob *job,
                                GError **error) {
  const BbValues *own = pilot_views->views;
  BbBudget budget = {-1, own->samples};
  const gboolean known = (own->seconds == 0 && own->noise == 0) ||
                         bb_budget_read(budgets, film, plan->number, &budget);
  budget.stages = learn_map(plan, *pilot_views, budget.stages, job);
  if (!known &&
      (budget.samples = try_out(plan, pilot_views, film->density_only, job, error)) == 0) {
    g_clear_pointer(&plan->map, bb_map_free);
    return FALSE;
  }
  if (!known && !bb_halted(bb_job_stop_signal(job))) {
    const int stages = budget.stages;
    budget = bb_budget_agree(budgets, film, plan->number, budget);
    if (budget.stages != stages)
      learn_map(plan, *pilot_views, budget.stages, job);
  }
  plan->limits = bb_limits_of(own);
  plan->samples = budget.samples;
  return TRUE;
}

double bb_sample_plan_samples(const BbSamplePlan *plan, const BbValues *frame) {
  const double scale = frame->seconds > 0 ? frame->seconds / plan->limits.seconds
                       : frame->noise > 0 ? pow(plan->limits.noise / frame->noise, 2)
                                          : INFINITY;
  return MIN(scale * plan->samples, frame->samples > 0 ? frame->samples : MOST_SAMPLES);
}
