/* Where the stages of the escape test begin and end. A cycle is found by the stage, so
 * every device must cut the test alike. */
#pragma once

#include "orbit/scene.h"

enum { BB_MOST_STAGES = 160 };

typedef struct {
  int done, length;
  gboolean looks_seldom; /* for a cycle: once in BB_SELDOM_PERIOD steps, and at its end */
} BbStageSpan;

/* Gives how many there are. */
int bb_stages(const BbScene *scene, BbStageSpan stages[BB_MOST_STAGES]);
