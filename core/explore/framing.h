/* One view for a whole film. */
#pragma once

#include "explore/place.h"
#include "settings/settings.h"

/* Gives the film a centre, a span, a region and an escape radius that stand still, and hold the
 * figure from start to end. It takes a second or so. FALSE, with no change, if all is dark. */
gboolean bb_fit_film(BbSettings *film);

/* Its two halves, for this many evenly spaced moments, at most 14. The first gives the film a
 * region and a radius that hold what `fit` makes of each moment's. The second finds the one view
 * that holds what `frame` finds in each, and gives FALSE if all are dark. */
void bb_fit_film_extent(BbSettings *film, int looks, void (*fit)(BbValues *values));
gboolean bb_frame_film(const BbSettings *film, int looks,
                       gboolean (*frame)(const BbValues *values, BbPlace *place), BbPlace *place);
