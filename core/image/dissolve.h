/* A zoom is smoothed in another way than a wide view. So that no threshold shows, in
 * stills or in a film, the views in between have a part of each. */
#pragma once

#include "base/pool.h"
#include "image/field.h"

/* The smoothed density of such a view; NULL for any other field. The caller frees it before
 * `field`. */
BbField *bb_dissolve(const BbField *field, const BbValues *values, BbPool *pool);
