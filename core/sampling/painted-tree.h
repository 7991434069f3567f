/* Where a source has paint is known before any orbit is followed. So the pilot's tree starts out
 * fitted round it, and a thin stroke is found as soon as a full layer. */
#pragma once

#include "sampling/tree.h"

/* For a new tree. Without a source it does nothing. */
void bb_tree_follow_paint(BbTree *tree, const BbPaint *paint);
