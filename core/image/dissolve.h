/* A cross-dissolve between two ways of smoothing. A zoom is smoothed in another way than a wide
 * view, so the views in between get a part of each. Otherwise a threshold would show, most of all
 * in a film. */
#pragma once

#include "base/pool.h"
#include "image/field.h"

/* The smoothed density of such a view; NULL for any other field. The caller frees it before
 * `field`. */
BbField *bb_dissolve(const BbField *field, const BbValues *values, BbPool *pool);
