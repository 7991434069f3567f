/* Internal. One view for a whole film. */
#pragma once

#include "settings/settings.h"

/* Gives the film a centre, a span, a region and an escape radius that stand still, and hold the
 * figure from start to end. It takes a second or so. FALSE, with no change, if all is dark. */
gboolean bb_fit_film(BbSettings *film);
