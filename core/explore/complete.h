/* Turns each setting that is “auto” into its value, for a still or a film. */
#pragma once

#include "settings/settings.h"

/* Fits the start, the region, the escape radius and the view to the formula, where they are not
 * given. The result follows from the settings alone, so shards agree. A render that resumes from a
 * checkpoint takes those that it was begun with. For z² + c it takes no time, and for any other
 * formula some tenths of a second. */
void bb_settings_fit(BbSettings *settings);

/* Call once all of a user's settings are in. It fits them, checks them as bb_settings_finish()
 * does, and refuses a formula that can draw nothing with them. */
gboolean bb_settings_complete(BbSettings *settings, GError **error);

/* Whether its camera moves within a zoom, and so may cross empty space. */
gboolean bb_film_dives(const BbSettings *film);
