/* The importance map: boxes that tile the domain, each with a share of the samples that is a power
 * of two. A sample's weight is then a power of two as well, and counts stay whole numbers, whose
 * sum does not depend on the order of the work. */
#pragma once

#include "histogram/cascade.h"
#include "sampling/domain.h"

enum {
  BB_MAP_BITS = 62,           /* shares are counted in units of 2^−BB_MAP_BITS */
  BB_MAX_SHARE_EXPONENT = 52, /* no box gets less than 2^−this of the samples */
  BB_MAX_BOX_DEPTH = 92,      /* the deepest zoom's preimages, and some hundred boxes across each */
  BB_MAX_EXPONENT = 127,      /* of a weight */
  BB_MAX_BOXES = 1 << 19,
};

typedef struct {
  BbBox box;
  guint8 share_exponent; /* it gets 2^−share_exponent of the samples */
  guint8 weight;         /* each of them counts 2^weight */
  guint64 start;         /* the shares of the boxes before it */
} BbMapCell;

typedef struct {
  int count;
  BbMapCell *cells; /* by share_exponent, so that each one's start is a multiple of its share */
  int unit;         /* a uniform sample would count 2^unit */
  BbCascadePlan cascade;
} BbMap;

/* The whole domain as one box. */
BbMap *bb_map_new_even(void);

/* The map nearest to the wanted `shares`, which add up to 1. Only the `box` of each cell is read.
 */
BbMap *bb_map_new(const BbMapCell *cells, const double *shares, int count);

/* Takes over `cells`, of which `box` and `share_exponent` are set. NULL if they are no valid map.
 */
BbMap *bb_map_new_from_cells(BbMapCell *cells, int count);

/* The caller frees it. */
BbMap *bb_map_copy(const BbMap *map);

gboolean bb_map_equal(const BbMap *a, const BbMap *b);
void bb_map_free(BbMap *map);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BbMap, bb_map_free)
