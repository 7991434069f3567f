/* How much two moments of a film differ. */
#pragma once

#include "settings/values.h"

/* In what their samples bring. One map bears a change of about 1. Any map gives the right density,
 * so this is only about how soon. */
double bb_sampling_change(const BbValues *a, const BbValues *b);

/* A guess at how far their points lie apart. */
double bb_pixels_moved(const BbValues *a, const BbValues *b);
