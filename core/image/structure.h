/* How much there is to see in a picture, once its noise is gone. */
#pragma once

#include "image/field.h"

/* Each is that of the channel with the most, as a part of its mean. All are 0 for a dark picture.
 */
typedef struct {
  double range;  /* from the darkest to the brightest */
  double detail; /* the root mean square of what differs from its surroundings */
  double x, y;   /* where that is greatest, from (0, 0) at the top left to (1, 1) */
} BbStructure;

BbStructure bb_measure_structure(const BbField *field, const BbValues *values);

/* Whether it is a zoom with nothing in it but even light, or none. */
gboolean bb_is_haze(const BbField *field, const BbValues *values);
