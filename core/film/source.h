/* A map, with the number of samples by it that meets the limits. */
#pragma once

#include "film/anchors.h"
#include "render/rounds.h"

typedef struct {
  int number; /* its name in the file of budgets */
  BbMap *map; /* without a veil, which each frame measures; NULL until it is ready */
  double veil_samples;
  BbLimits limits;
  double samples; /* that reach them */
} BbSource;

/* Runs the pilot for a source that has its number, and times it unless `budgets` knows it. */
gboolean bb_source_prepare(BbSource *source, const BbOutlook *outlook, const BbSettings *film,
                           const char *budgets, BbJob *job, GError **error);

/* A whole frame's samples. Its limits may have moved since the source's. */
double bb_source_samples(const BbSource *source, const BbValues *frame);

/* A record of these values to draw into. The caller frees it. */
BbRecord *bb_source_record(const BbSource *source, const BbValues *values, BbJob *job,
                           GError **error);

/* Draws into such a record only to measure something, which is no part of the job's progress. */
void bb_draw_trial(BbJob *job, BbRecord *record);
