/* The memory and the instructions that a render needs, so that one which cannot run is refused at
 * once. */
#pragma once

#include "settings/values.h"

guint64 bb_render_bytes(const BbValues *values);

/* Refuses a size that does not fit in memory, and a kernel that the processor lacks.
 * `extra_bytes` is what the caller will need beside the render. */
gboolean bb_render_check(const BbValues *values, guint64 extra_bytes, GError **error);
