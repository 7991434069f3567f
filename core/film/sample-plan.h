/* A sample plan is an importance map, together with the number of samples by that map which meets a
 * frame's limits. Each reference frame has one. */
#pragma once

#include "film/references.h"
#include "render/rounds.h"

typedef struct {
  int number; /* its name in the file of budgets */
  BbMap *map; /* without a veil, which each frame measures; NULL until it is ready */
  double veil_samples;
  BbLimits limits;
  double samples; /* that reach them */
} BbSamplePlan;

/* Runs the pilot for a plan that has its number, and times it unless `budgets` knows it. */
gboolean bb_sample_plan_prepare(BbSamplePlan *plan, const BbPilotViews *pilot_views,
                                const BbSettings *film, const char *budgets, BbJob *job,
                                GError **error);

/* A whole frame's samples. Its limits may have moved since the plan's. */
double bb_sample_plan_samples(const BbSamplePlan *plan, const BbValues *frame);

/* A record of these values to draw into. The caller frees it. */
BbRecord *bb_sample_plan_record(const BbSamplePlan *plan, const BbValues *values, BbJob *job,
                                GError **error);

/* Draws into such a record only to measure something, which is no part of the job's progress. */
void bb_draw_trial(BbJob *job, BbRecord *record);
