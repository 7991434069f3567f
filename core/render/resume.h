/* Chooses the record that a render adds to, and decides when that record should learn a better map.
 */
#pragma once

#include "store/record.h"

/* The record to add to: the settings' checkpoint if it exists and holds more than `earlier`, else
 * `earlier`, else a new one. It has a histogram and these settings. The caller frees it. `earlier`
 * may be NULL; it is taken over, unless this fails. */
BbRecord *bb_resume(const BbSettings *settings, BbRecord *earlier, GError **error);

/* Whether the record's limits are now so far beyond those that its map was learnt for
 * that a new one would pay. Of the time already spent, `uncounted` does not count against
 * `seconds`. */
gboolean bb_outgrows_map(const BbRecord *record, double uncounted);
