/* Where a formula's orbits should start, and whether any of them can be drawn. */
#pragma once

#include "settings/values.h"

/* Whether the orbits from the settings' start have values, and differ from each other. */
gboolean bb_start_gives_figure(const BbValues *values);

/* Sets the start: zero if that gives a figure; else a critical point that is the same for all c,
 * or c itself; and random for a formula without c. */
void bb_choose_start(BbValues *values);

/* Refuses a start that gives no figure, and a kind of orbit that the formula does not have. */
gboolean bb_check_drawable(const BbValues *values, GError **error);
