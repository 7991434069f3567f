#include "device/opencl/timing.h"

#include "device/opencl/queue.h"
#include "device/opencl/source.h"

#include <math.h>

/* A step in pairs takes about seven times the operations of one in doubles. */
static const double SLOW_DOUBLES = 12;
static const double TIMED_SECONDS = 0.015;
enum { TRIES = 3, FIRST_TURNS = 64, MOST_TURNS = 1 << 20 };

/* The least of a few tries, or not a number after a failure. */
static double seconds_for(BbClQueue *queue, int turns, gboolean doubles) {
  double least = INFINITY;
  for (int i = 0; i < TRIES; i++) {
    BbClReport report;
    const gint64 start = g_get_monotonic_time();
    if (!bb_cl_queue_dispatch(queue, &(BbClOrder){.count = doubles, .turns = turns}, &report, NULL))
      return NAN;
    least = MIN(least, bb_seconds_since(start));
  }
  return least;
}

static gboolean times_slow(const BbClDevice *device) {
  g_autofree char *source = bb_cl_timing_source();
  g_autoptr(BbClProgram) program = bb_cl_program_get(device, source, BB_CL_EXACT, NULL);
  const BbHalt never = {0};
  BbClQueue *queue = program ? bb_cl_queue_new(program, &never, NULL) : NULL;
  const gboolean ready =
      queue && bb_cl_queue_add(queue, BB_CL_REPORT_BUFFER, NULL, sizeof(BbClReport), NULL);
  int turns = FIRST_TURNS / 2;
  double seconds = ready ? 0 : NAN;
  while (seconds < TIMED_SECONDS && turns < MOST_TURNS)
    seconds = seconds_for(queue, turns *= 2, TRUE);
  const gboolean slow =
      !isnan(seconds) && seconds > SLOW_DOUBLES * seconds_for(queue, turns, FALSE);
  bb_cl_queue_free(queue);
  return slow;
}

gboolean bb_cl_has_slow_doubles(const BbClDevice *device) {
  enum { FAST = 1, SLOW };
  static gsize known[BB_MAX_DEVICES];
  gsize *speed = &known[device - bb_cl_inventory()->device];
  if (g_once_init_enter(speed))
    g_once_init_leave(speed, device->gpu && times_slow(device) ? SLOW : FAST);
  return *speed == SLOW;
}
