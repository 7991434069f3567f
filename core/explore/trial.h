/* A small and hasty render, to see what a view holds. */
#pragma once

#include "store/record.h"

enum { BB_TRIAL_SIDE = 96 };

/* A hasty trial is one of several. A patient one ends by its samples on any but a very slow
 * machine, and so gives the same answer each time. */
#define BB_HASTY_SECONDS 0.15
#define BB_PATIENT_SECONDS 5.0

/* A square of the settings' view, with long orbits cut short. NULL if it cannot be rendered. The
 * caller frees it. */
BbRecord *bb_render_trial(const BbValues *values, double most_seconds);
