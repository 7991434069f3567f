/* A render's state in translated words. The caller frees each text. */
#pragma once

#include "render/scheduler.h"

/* Such as “12 s”, “3 min 20 s” or “5 h 10 min”. */
char *bb_duration_text(double seconds);

/* Such as “noise 1.2%, 12 s left”. */
char *bb_progress_text(const BbProgress *progress);

/* With fewer samples than this, a zoom that looks empty may only be unfinished. */
enum { BB_TELLING_SAMPLES = 200000 };

/* A warning if no orbit reached the picture or it is only haze, or NULL. */
char *bb_darkness_text(const BbRecord *record);
