/* Where a film's settings are at a time, which runs from 0 at the first key to 1 at the
 * last. */
#pragma once

#include "settings/keys.h"

/* For a setting that moves. */
BbKey bb_motion_at(const BbSettings *film, const BbSetting *setting, double time);
