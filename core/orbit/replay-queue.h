/* Gathers stretches of trapped orbits into bundles of like length and the same channels. */
#pragma once

#include "orbit/bands.h"
#include "orbit/kernel.h"

/* Takes orbits to replay, all for one set of channels. */
typedef void (*BbDrawFunc)(BbSlice orbits, unsigned channels, gpointer data);

typedef struct {
  double at[BB_AXES]; /* c and z₀ */
  double label;
} BbOrbit;

typedef struct BbReplayQueue BbReplayQueue;

BbReplayQueue *bb_replay_queue_new(gboolean single, BbDrawFunc draw, gpointer data);
void bb_replay_queue_free(BbReplayQueue *queue);

/* Each point of the stretch is to count `repeats` times. */
void bb_replay_queue_put(BbReplayQueue *queue, const BbOrbit *orbit, BbStretch stretch,
                         int repeats);

/* Hands over all that still waits. */
void bb_replay_queue_drain(BbReplayQueue *queue);

static inline BbOrbit bb_list_orbit(const BbOrbitList *list, int index) {
  BbOrbit orbit = {.label = bb_list_get(list, BB_FIELD_LABEL, index)};
  for (int axis = 0; axis < BB_AXES; axis++)
    orbit.at[axis] = bb_list_get(list, BB_FIELD_CR + axis, index);
  return orbit;
}
