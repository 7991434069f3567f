/* Locks, clocks, and a way to interrupt running work. */
#pragma once

#include <glib.h>

/* Asks running work to give up: when `flag` is set, or at `deadline` (monotonic; 0 for never). */
typedef struct {
  int flag;
  gint64 deadline;
} BbHalt;

static inline gboolean bb_halted(const BbHalt *halt) {
  return g_atomic_int_get(&halt->flag) ||
         (halt->deadline && g_get_monotonic_time() > halt->deadline);
}

static inline double bb_seconds_since(gint64 start) {
  return (double)(g_get_monotonic_time() - start) / G_USEC_PER_SEC;
}

/* GMutex and GCond, in a form that ThreadSanitizer can follow: it cannot see GLib's futexes. */
void bb_lock(GMutex *mutex);
void bb_unlock(GMutex *mutex);
gboolean bb_wait_until(GCond *cond, GMutex *mutex, gint64 deadline);
