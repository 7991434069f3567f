/* Items that are made on all threads, and taken in their order on the calling one. */
#pragma once

#include "base/pool.h"

typedef struct {
  int items;
  int slots; /* item n is made and not yet taken only while n − slots is taken: it has slot n %
                slots */
  void (*make)(int item, gpointer data);
  gboolean (*take)(int item, gpointer data); /* FALSE ends the run, and some items are not taken */
  gpointer data;
} BbPipeline;

/* Whether every item was taken with success. */
gboolean bb_pipeline_run(const BbPipeline *pipeline, BbPool *pool, int threads);
