/* Release 1.0's names for render/scheduler.h. */
#pragma once

#include "render/scheduler.h"

typedef BbScheduler BbPace;
void bb_pace_init(BbPace *pace, const BbValues *values);
void bb_pace_note(BbPace *pace, BbRound round, double seconds);
gboolean bb_pace_next(const BbPace *pace, const BbRecord *record, double seconds, BbRound *round);
BbProgress bb_pace_progress(const BbPace *pace, const BbRecord *record, double seconds);
