/* The pilot run, which learns the importance map before the render starts.
 *
 * This is adaptive importance sampling, as in VEGAS (Lepage, 1978), on a tree that is refined from
 * stage to stage, as in practical path guiding (Müller, Gross and Novák, 2017). The pilot's own
 * samples are thrown away, so the render that follows is unbiased whatever the pilot saw. */
#pragma once

#include "base/pool.h"
#include "sampling/map.h"

/* It works a stage at a time, and takes a small part of the settings' limits. With `samples` as the
 * only limit, the map follows from the settings alone. The arguments must outlive the pilot. */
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

/* Runs the next stage, whatever the limits. The map after a number of stages follows from the views
 * alone. FALSE if halted. */
gboolean bb_pilot_run_stage(BbPilot *pilot);

/* The map without its veil, and the samples that bb_measure_veil() should take for that. */
BbMap *bb_pilot_bare_map(const BbPilot *pilot);
double bb_pilot_veil_samples(const BbPilot *pilot);

/* The most memory that the pilot and its map take. */
guint64 bb_pilot_bytes(const BbValues *values);
