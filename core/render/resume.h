/* Finds what a render starts from. */
#pragma once

#include "store/record.h"

/* The record to add to: the settings' checkpoint if it exists and holds more than `earlier`,
 * else `earlier` (which may be NULL, and is taken over), else a new one. It has a histogram and
 * these settings. The caller frees it. */
BbRecord *bb_resume(const BbSettings *settings, BbRecord *earlier, GError **error);

/* Internal. As bb_resume(), but after a failure `earlier` is still the caller's, and as it was. */
BbRecord *bb_try_resume(const BbSettings *settings, BbRecord *earlier, GError **error);

/* Internal. Whether the record's limits are now so far beyond those that its map was learnt for
 * that a new one would pay. Of the time already spent, `uncounted` does not count against
 * `seconds`. */
gboolean bb_outgrows_map(const BbRecord *record, double uncounted);
