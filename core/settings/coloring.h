/* How colours, gradients, schemes and the background give way to each other. */
#pragma once

#include "settings/table.h"

/* Call it when `setting` has been assigned. A scheme replaces all colouring before it, and the
 * user's colours replace a preset's gradients. */
void bb_coloring_follow(BbSettings *settings, const BbSetting *setting, BbOrigin origin);

/* Call it once the channels are known. A scheme colours those that have not been coloured since,
 * and a blend that was chosen without a background and colours gets such as it shows with. */
gboolean bb_coloring_finish(BbSettings *settings, GError **error);

/* The row of a channel's gradient. */
const BbSetting *bb_gradient_setting(int channel);

/* After a change of the blend: replaces a background or a colour that would hide the figure. */
void bb_coloring_suit_blend(BbValues *values);

/* A translated warning if the background hides the figure, or NULL. */
const char *bb_coloring_warning(const BbValues *values);
