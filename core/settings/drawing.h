/* The channels that suit a way to draw, so that choosing one is enough for a good picture. */
#pragma once

#include "settings/table.h"

/* Call it when a setting of the drawing has changed from its value in `before`. The channels'
 * settings that are older than `origin` give way to it, and so may the number of channels. */
void bb_follow_drawing(BbSettings *settings, const BbValues *before, BbOrigin origin);

/* Hits cannot pick among one channel, so a lone iteration limit then stands for each of several: as
 * many as there are colours. */
void bb_repeat_lone_limit(BbSettings *settings);

/* Call it when the source has changed. Settings that nobody has given then suit it. */
void bb_follow_source(BbSettings *settings, const BbValues *before);

/* Whether the way that these values draw would change the setting, were it not given. */
gboolean bb_gives_way(const BbValues *values, const BbSetting *setting);
