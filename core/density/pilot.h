/* The pilot run, which learns the importance map. Its samples are not counted, so the render that
 * follows is unbiased whatever the pilot saw. */
#pragma once

#include "density/map.h"

/* Takes a small part of the settings' limits. With `samples` as the only limit, the map follows
 * from the settings alone. When halted, gives the map learnt so far. The caller frees it. */
BbMap *bb_pilot_run(const BbValues *values, const BbHalt *halt);
