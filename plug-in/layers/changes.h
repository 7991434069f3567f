/* Which layers a change of settings reaches. */
#pragma once

#include "layers/pixels.h"

/* Whether the layer of this role looks otherwise, or comes or goes. */
gboolean role_changes(const BbValues *old, const BbValues *new, gboolean resampled, int role);

/* Whether a channel is new, or the background's or the glow's own settings differ. Only then does a
 * role without a layer get one. */
gboolean role_is_set_anew(const BbValues *old, const BbValues *new, int role);
