/* A quick, small picture, to show while a long pilot is still at work. */
#pragma once

#include "base/pool.h"
#include "image/field.h"
#include "sampling/map.h"

/* Samples by `map`, which it takes over, for about `seconds`. The density is at most `longest`
 * pixels on a side, and the caller frees it. NULL if there is no memory for it. */
BbField *bb_draft(const BbValues *values, BbMap *map, int longest, double seconds, BbPool *pool,
                  const BbHalt *halt);
