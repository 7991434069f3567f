/* Gives one picture the colours, or the whole look, of another, whatever channels each has. */
#pragma once

#include "settings/values.h"

/* The channels' colours and gradients, the background and the blend. Channels are matched by the
 * order of their iteration limits. */
void bb_take_colors(BbValues *values, const BbValues *from);

/* Those, and the tone, the grade and the glow. Nothing that it changes needs new samples. */
void bb_take_look(BbValues *values, const BbValues *from);
