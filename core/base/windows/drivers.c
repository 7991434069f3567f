#include "base/drivers.h"

#include "base/windows/handles.h"

/* CREATE_WAITABLE_TIMER_HIGH_RESOLUTION, which Windows has since version 1803 of Windows 10. */
enum { HIGH_RESOLUTION = 2 };

/* Sleep() would round up to 15.6 ms. */
void bb_nap(double seconds) {
  const LARGE_INTEGER from_now = {.QuadPart = -(LONGLONG)(seconds * 1e7)};
  HANDLE timer = CreateWaitableTimerExW(NULL, NULL, HIGH_RESOLUTION, TIMER_ALL_ACCESS);
  if (timer && SetWaitableTimer(timer, &from_now, 0, NULL, NULL, FALSE))
    WaitForSingleObject(timer, INFINITE);
  else
    g_usleep((gulong)(seconds * G_USEC_PER_SEC));
  if (timer)
    CloseHandle(timer);
}

gpointer bb_library_open(const char *name) {
  return LoadLibraryA(name);
}

gpointer bb_library_function(gpointer library, const char *name) {
  return (gpointer)GetProcAddress(library, name);
}
