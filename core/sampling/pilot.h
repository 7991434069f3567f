/* The pilot run, which learns the importance map. Its samples are not counted, so the render that
 * follows is unbiased whatever the pilot saw. */
#pragma once

#include "base/pool.h"
#include "sampling/map.h"

/* Takes a small part of the settings' limits. With `samples` as the only limit, the map follows
 * from the settings alone. When halted, gives the map learnt so far. The caller frees it. */
BbMap *bb_pilot_run(const BbValues *values, const BbHalt *halt);

/* Internal, as is all below: the same, a stage at a time. The arguments must outlive the pilot. */
typedef struct BbPilot BbPilot;

enum { BB_MAX_PILOT_VIEWS = 4 };

/* Learns one map for all `count` views, which are frames of a film. The first has the limits. */
BbPilot *bb_pilot_new(const BbValues *views, int count, BbPool *pool, const BbHalt *halt);
void bb_pilot_free(BbPilot *pilot);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BbPilot, bb_pilot_free)

/* FALSE when there is no stage left to run. */
gboolean bb_pilot_step(BbPilot *pilot);

/* The map learnt so far. The caller frees it. */
BbMap *bb_pilot_map(const BbPilot *pilot);

/* What frames of a film share. The first of them to need the map learns it. */
typedef struct {
  BbValues views[BB_MAX_PILOT_VIEWS];
  int count;
  int budgets; /* the views' limits are those of this many frames */
  BbMap *map;
  double samples; /* that were taken for it */
} BbSharedPilot;

/* Gives `shared` the map learnt so far. */
void bb_pilot_share(const BbPilot *pilot, BbSharedPilot *shared);

/* The shared map, with the veil of one frame. The caller frees it. */
BbMap *bb_shared_pilot_map(const BbSharedPilot *shared, const BbValues *frame, BbPool *pool,
                           const BbHalt *halt);

/* The most memory that the pilot and its map take. */
guint64 bb_pilot_bytes(const BbValues *values);
