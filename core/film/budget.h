/* A budget says how many pilot stages and samples a reference frame may take. A limit in seconds or
 * in noise is turned into a budget once, so that all frames around it have the same samples. A file
 * lets shards and a resumed film agree on the budgets. */
#pragma once

#include "settings/settings.h"

typedef struct {
  int stages;     /* of the pilot run */
  double samples; /* of a whole frame */
} BbBudget;

/* Each does without the file if that is NULL, cannot be used, or is another film's. */
gboolean bb_budget_read(const char *path, const BbSettings *film, int reference, BbBudget *budget);

/* Gives the budget that holds: this one, unless another render has written one first. */
BbBudget bb_budget_agree(const char *path, const BbSettings *film, int reference, BbBudget budget);
