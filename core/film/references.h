/* Decides which of a film's frames share their samples, so that grain moves with the figure and
 * does not flicker.
 *
 * Some frames are reference frames. Each has an importance map, and a stream of samples by that
 * map. A frame between two of them takes the first samples of both streams, and the more of each
 * the nearer it is. So from one frame to the next only a few samples come and go. A film that
 * changes little has a single reference frame. The choice follows from the settings alone, so
 * shards agree. */
#pragma once

#include "sampling/pilot.h"
#include "settings/settings.h"

typedef struct BbReferences BbReferences;

/* `film` must outlive them. */
BbReferences *bb_references_new(const BbSettings *film);
void bb_references_free(BbReferences *references);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BbReferences, bb_references_free)

typedef struct {
  int count; /* 0 for a frame that shares with no other, and is best rendered as a still */
  int references[2];
  double parts[2]; /* of the frame; together 1 */
} BbBlending;

BbBlending bb_references_blending(const BbReferences *references, int frame);

/* What a reference frame's pilot run looks at. The first view is the reference frame's own. */
typedef struct {
  BbValues views[BB_MAX_PILOT_VIEWS];
  int count;
  int budgets;     /* the pilot may take as long as those of this many stills */
  int served;      /* frames */
  double position; /* in the film */
} BbPilotViews;

BbPilotViews bb_references_pilot_views(const BbReferences *references, int reference);

/* Makes a frame's values sample as all others do that use this reference frame: with its seed, from
 * the same part of the region, and in the same precision. The density stays the same. */
void bb_references_adapt(const BbReferences *references, int reference, BbValues *values);
