#include "base/threads.h"

#ifdef __SANITIZE_THREAD__
#include <sanitizer/tsan_interface.h>
#define ACQUIRED(mutex) __tsan_acquire(mutex)
#define RELEASING(mutex) __tsan_release(mutex)
#else
#define ACQUIRED(mutex)
#define RELEASING(mutex)
#endif

void bb_lock(GMutex *mutex) {
  g_mutex_lock(mutex);
  ACQUIRED(mutex);
}

void bb_unlock(GMutex *mutex) {
  RELEASING(mutex);
  g_mutex_unlock(mutex);
}

/* macOS overflows on a far deadline, so such a wait ends each day as if it had been signalled. */
gboolean bb_wait_until(GCond *cond, GMutex *mutex, gint64 deadline) {
  const gint64 tomorrow = g_get_monotonic_time() + G_TIME_SPAN_DAY;
  RELEASING(mutex);
  gboolean signalled = g_cond_wait_until(cond, mutex, MIN(deadline, tomorrow));
  ACQUIRED(mutex);
  return signalled || deadline > tomorrow;
}
