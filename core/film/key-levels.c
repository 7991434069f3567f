#include "film/key-levels.h"

#include "film/sample-plan.h"
#include "image/levels.h"
#include "image/smoother.h"
#include "settings/film.h"

#include <math.h>

enum { SHORTER_SIDE = 192 };
static const double MOST_SAMPLES = 1e7;
static const double MOST_SECONDS = 1;

static BbValues small_picture(const BbSettings *film, double time) {
  BbValues values = film->values;
  bb_film_move(film, time, BB_RESAMPLES | BB_LIMIT, &values);
  const double shrink = MIN((double)SHORTER_SIDE / MIN(values.size[0], values.size[1]), 1);
  for (int i = 0; i < 2; i++)
    values.size[i] = (int)lround(values.size[i] * shrink);
  values.seconds = values.noise > 0 ? MOST_SECONDS : MIN(values.seconds, MOST_SECONDS);
  values.samples = values.samples > 0 ? MIN(values.samples, MOST_SAMPLES) : MOST_SAMPLES;
  values.noise = 0;
  values.shard[0] = values.shard[1] = 1;
  values.balance = BB_BALANCE_EACH;
  values.tone = values.tone == BB_TONE_AUTO ? BB_TONE_AUTO : BB_TONE_LINEAR;
  return values;
}

/* As in a picture, a zoom's levels are those of its smoothed density. */
static void read_levels(const BbRecord *record, BbPool *pool, double *held) {
  const BbValues *values = &record->settings.values;
  g_autoptr(BbField) field = bb_record_field(record);
  g_autoptr(BbSmoother) smoother = field->cascade && bb_smooths(values, TRUE)
                                       ? bb_smoother_new(field, values, FALSE, pool)
                                       : NULL;
  g_autoptr(BbField) smoothed = smoother ? bb_smoother_field(smoother) : NULL;
  BbLevels levels[BB_MAX_CHANNELS];
  bb_measure_levels(smoothed ? smoothed : field, values, levels);
  for (int k = 0; k < field->channels; k++)
    held[k] = bb_level_to_hold(&levels[k], values);
}

static gboolean measure(BbKeyLevels *keys, const BbSettings *film, int key, const char *budgets,
                        BbJob *job, GError **error) {
  const double time = (double)key / (bb_film_keys(film, BB_RESAMPLES) - 1);
  const BbPilotViews pilot_views = {{small_picture(film, time)}, 1, 1, 1};
  BbSamplePlan plan = {-1 - key};
  const gboolean ready = bb_sample_plan_prepare(&plan, &pilot_views, film, budgets, job, error);
  BbValues values = pilot_views.views[0];
  values.samples = plan.samples;
  values.seconds = 0;
  g_autoptr(BbRecord) record = ready ? bb_sample_plan_record(&plan, &values, job, error) : NULL;
  bb_map_free(plan.map);
  if (!record)
    return FALSE;
  bb_draw_trial(job, record);
  read_levels(record, bb_job_pool(job), keys->levels[key]);
  keys->known[key] = TRUE;
  return TRUE;
}

gboolean bb_key_levels_hold(BbKeyLevels *keys, const BbSettings *film, double time,
                            const char *budgets, BbJob *job, BbValues *frame, GError **error) {
  const int steps = bb_film_keys(film, BB_RESAMPLES) - 1;
  const int before = MIN((int)(time * steps), steps - 1);
  const double part = time * steps - before;
  for (int key = before; key <= before + 1; key++)
    if (!keys->known[key] && !measure(keys, film, key, budgets, job, error))
      return FALSE;
  for (int k = 0; k < bb_channels(frame); k++)
    frame->held[k] =
        pow(keys->levels[before][k], 1 - part) * pow(keys->levels[before + 1][k], part);
  return TRUE;
}
