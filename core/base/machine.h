/* Internal. What this process may use of the machine. bb_memory_limit() belongs with these. */
#pragma once

#include <glib.h>

/* The processors that it may keep busy, by its affinity and its cgroup's quota. */
int bb_processors(void);

/* What one more thread takes of bb_memory_limit() before it allocates anything. */
guint64 bb_thread_overhead(void);

/* The least limits of a cgroup and all that are above it; the type's greatest value for none. */
typedef struct {
  guint64 bytes;
  int processors;
} BbCgroupLimits;

/* From the texts of /proc/self/cgroup and /proc/self/mountinfo. */
BbCgroupLimits bb_cgroup_limits(const char *membership, const char *mounts);

/* Internal. FALSE if the system shows this program no graphics card. */
gboolean bb_may_have_gpu(void);
