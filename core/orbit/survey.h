/* Questions about a formula that are answered by following some orbits from all over the region. */
#pragma once

#include "settings/values.h"

/* Whether any of some thousand orbits, from all over the region, is of the kind that is drawn. */
gboolean bb_has_orbits_to_draw(const BbValues *values);

/* Whether a good part of the orbits stay trapped, and wander chaotically. */
gboolean bb_has_strange_attractor(const BbValues *values);
