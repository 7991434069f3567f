/* Turning the four-dimensional object round what is in view. */
#pragma once

#include "settings/values.h"

/* The point of the object that the picture mostly shows. It takes up to some tenths of a second.
 * FALSE if all is dark. */
gboolean bb_find_pivot(const BbValues *values, double pivot[BB_AXES]);

/* Sets the centre of `after`, which has other turns or another plane, so that the pivot lies where
 * it did in the picture of `before`. */
void bb_keep_pivot(const double pivot[BB_AXES], const BbValues *before, BbValues *after);
