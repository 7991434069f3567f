/* Makes up a whole new picture by chance. */
#pragma once

#include "settings/settings.h"

/* A built-in still with another formula, drawing or view, and other colours, framed for a picture
 * of this size. Trial renders weed out the dull ones, so it takes a second or so. */
BbSettings bb_surprise(guint32 seed, const int size[2]);
