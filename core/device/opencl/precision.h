/* What a card computes in. Most run doubles at a sixteenth of the speed of floats or less, and some
 * have none. Where the density stays true they can do without, but then give other bits. */
#pragma once

#include "orbit/scene.h"

typedef enum {
  BB_CL_EXACT,  /* as the processor does */
  BB_CL_FLOATS, /* for a wide view of a formula with functions, which are then the driver's */
  BB_CL_PAIRS,  /* of floats, for a zoom of z² + c */
} BbClPrecision;

/* What may stand in for the scene's doubles. BB_CL_EXACT if nothing may, or if it needs none. */
BbClPrecision bb_cl_stand_in(const BbScene *scene, const BbValues *values);

static inline gboolean bb_cl_uses_floats(const BbScene *scene, BbClPrecision precision) {
  return scene->formula.single || precision != BB_CL_EXACT;
}
