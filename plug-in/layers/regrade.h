/* Brings a layer group up to date with other settings or more samples, as one undo step. */
#pragma once

#include "layers/recipe.h"

/* Whether the group can take these values, and with `resampled` new counts. The error names what
 * was done to the group that keeps it from that. */
gboolean regrade_check(HostLayer group, const BbValues *values, gboolean resampled, GError **error);

/* Refills the layers, and leaves all else about them as the user has set it. A layer that holds the
 * user's own work is left alone if its channel does not change. Otherwise it is kept, hidden, under
 * a fresh copy, and the user is told. `counts` is NULL if the group keeps those it has. */
void regrade_group(HostLayer group, const BbRecord *record, const Counts *counts);
