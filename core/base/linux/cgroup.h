#pragma once

#include <glib.h>

/* The least limits of a cgroup and all that are above it; the type's greatest value for none. */
typedef struct {
  guint64 bytes;
  int processors;
} BbCgroupLimits;

/* From the texts of /proc/self/cgroup and /proc/self/mountinfo. */
BbCgroupLimits bb_cgroup_limits(const char *membership, const char *mounts);
