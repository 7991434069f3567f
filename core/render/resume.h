/* Finds what a render starts from. */
#pragma once

#include "store/record.h"

/* The record to add to: the settings' checkpoint if it exists and holds more than `earlier`,
 * else `earlier` (which may be NULL, and is taken over), else a new one. It has a histogram and
 * these settings. The caller frees it. */
BbRecord *bb_resume(const BbSettings *settings, BbRecord *earlier, GError **error);
