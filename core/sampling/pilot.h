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

BbPilot *bb_pilot_new(const BbValues *values, BbPool *pool, const BbHalt *halt);
void bb_pilot_free(BbPilot *pilot);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BbPilot, bb_pilot_free)

/* FALSE when there is no stage left to run. */
gboolean bb_pilot_step(BbPilot *pilot);

/* The map learnt so far. The caller frees it. */
BbMap *bb_pilot_map(const BbPilot *pilot);

/* The most memory that the pilot and its map take. */
guint64 bb_pilot_bytes(const BbValues *values);
