/* What a render needs when its result goes to GIMP. */
#pragma once

#include "settings/values.h"

/* The render's memory and that of its layers, taken as 32-bit float. */
guint64 capacity_bytes(const BbValues *values);

/* Refuses what would not fit in memory or in a GIMP image. */
gboolean capacity_check(const BbValues *values, GError **error);
