/* Which of a film's frames share their samples of c.
 *
 * Some frames are anchors: each has a map, and a stream of samples by it. A frame between two
 * anchors takes the first samples of both streams, the more of each the nearer it is. So from one
 * frame to the next only a few samples come and go, and all others move with the figure. Where the
 * whole film changes little, it has one anchor. The anchors follow from the settings alone. */
#pragma once

#include "sampling/pilot.h"
#include "settings/settings.h"

typedef struct BbAnchors BbAnchors;

/* `film` must outlive them. */
BbAnchors *bb_anchors_new(const BbSettings *film);
void bb_anchors_free(BbAnchors *anchors);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BbAnchors, bb_anchors_free)

typedef struct {
  int count; /* 0 for a frame that shares with no other, and is best rendered as a still */
  int anchors[2];
  double parts[2]; /* of the frame; together 1 */
} BbBlending;

BbBlending bb_anchors_blending(const BbAnchors *anchors, int frame);

/* What an anchor's pilot run looks at. The first view is the anchor's own. */
typedef struct {
  BbValues views[BB_MAX_PILOT_VIEWS];
  int count;
  int budgets;     /* the pilot may take as long as those of this many stills */
  int served;      /* frames */
  double position; /* in the film */
} BbOutlook;

BbOutlook bb_anchors_outlook(const BbAnchors *anchors, int anchor);

/* Makes a frame's values sample as all others do that use this anchor: with its seed, from the same
 * part of the region, and in the same precision. The density stays the same. */
void bb_anchors_adapt(const BbAnchors *anchors, int anchor, BbValues *values);
