/* Internal. A small and hasty render, to see what a view holds. */
#pragma once

#include "store/record.h"

enum { BB_TRIAL_SIDE = 96 };
#define BB_TRIAL_SECONDS 0.15

/* A square of the settings' view, with long orbits cut short. NULL if it cannot be rendered. The
 * caller frees it. */
BbRecord *bb_render_trial(const BbValues *values);
