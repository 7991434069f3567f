#include "device/opencl/setup.h"

#include "base/error.h"
#include "device/opencl/self-test.h"
#include "device/opencl/source.h"
#include "device/opencl/timing.h"

#include <stdlib.h>

static const double WAIT_AT_EXIT_SECONDS = 30;

struct BbClSetup {
  BbValues values;
  BbMap map;
  BbHalt halt;
  BbWorkload work;
  BbScene scene;
  BbStream stream;
  /* The thread's, until it has ended: */
  const BbClDevice *device;
  BbClProgram *program;
  GError *error;
  /* Under the mutex: */
  gboolean ended, abandoned;
};

static GMutex mutex;
static GCond changed;
static int running;

static void destroy(BbClSetup *setup) {
  bb_cl_program_unref(setup->program);
  g_clear_error(&setup->error);
  g_free(setup->map.cells);
  g_free(setup);
}

/* A render that ends by its samples alone is promised the same bits everywhere. */
static gboolean may_differ(const BbClSetup *setup) {
  return setup->values.seconds > 0 || setup->values.noise > 0;
}

static void wait_at_exit(void) {
  bb_cl_setups_ended(WAIT_AT_EXIT_SECONDS);
}

/* Only now, as handlers run in the reverse order, and this is to run before the drivers' own. */
static gpointer guard_exit(G_GNUC_UNUSED gpointer data) {
  return GINT_TO_POINTER(atexit(wait_at_exit));
}

/* An exact program is tested once, and then serves all frames of a film. */
static void try_precision(BbClSetup *setup, const BbClDevice *device, BbClPrecision precision) {
  setup->device = device;
  g_clear_error(&setup->error);
  g_autofree char *source = bb_cl_source(&setup->scene, &setup->stream, precision);
  g_autoptr(BbClProgram) program = bb_cl_program_get(device, source, precision, &setup->error);
  if (!program || bb_halted(&setup->halt))
    return;
  /* Not halted: the driver may still be building in the first dispatch, and has to be waited for.
   */
  BbWorkload work = setup->work;
  work.halt = &(BbHalt){0};
  const gboolean passes = (precision == BB_CL_EXACT && g_atomic_int_get(&program->tested)) ||
                          bb_cl_self_test(program, &work, setup->stream.in_halves, &setup->error);
  g_atomic_int_set(passes ? &program->tested : &program->spoilt, TRUE);
  setup->program = passes ? g_steal_pointer(&program) : NULL;
}

/* A card that was asked for draws in whatever way it can. `auto` keeps the promise of the same
 * bits, and does not complain of what a card lacks. */
static void try_device(BbClSetup *setup, const BbClDevice *device, gboolean automatic) {
  const gboolean single = setup->scene.formula.single;
  const BbClPrecision stand_in = bb_cl_stand_in(&setup->scene, &setup->values);
  const gboolean is_free = !automatic || may_differ(setup);
  if (stand_in != BB_CL_EXACT &&
      (device->doubles ? may_differ(setup) && bb_cl_has_slow_doubles(device) : is_free)) {
    try_precision(setup, device, stand_in);
    g_clear_error(&setup->error);
  }
  if (setup->program || bb_halted(&setup->halt))
    return;
  if (single ? device->subnormals || is_free : device->doubles) {
    try_precision(setup, device, BB_CL_EXACT);
  } else if (!automatic) {
    setup->device = device;
    g_set_error_literal(&setup->error, BB_ERROR, BB_ERROR_FAILED,
                        _("it has no double precision, which this picture needs"));
  }
}

static const BbClDevice *next_card(const BbClDevice *device) {
  const BbClInventory *inventory = bb_cl_inventory();
  return device + 1 < inventory->device + inventory->count && device[1].gpu ? device + 1 : NULL;
}

/* `auto` goes on to the next card. If none serves, the last failure is the one that is told. */
static void set_up(BbClSetup *setup) {
  static GOnce once = G_ONCE_INIT;
  const gboolean automatic = setup->values.device == BB_DEVICE_AUTO;
  const BbClDevice *device = bb_cl_device_for(setup->values.device);
  g_once(&once, guard_exit, NULL);
  for (; device && !setup->program; device = automatic ? next_card(device) : NULL)
    if (!bb_halted(&setup->halt))
      try_device(setup, device, automatic);
}

static gpointer run(gpointer data) {
  BbClSetup *setup = data;
  set_up(setup);
  bb_lock(&mutex);
  setup->ended = TRUE;
  if (setup->abandoned)
    destroy(setup);
  running--;
  g_cond_broadcast(&changed);
  bb_unlock(&mutex);
  return NULL;
}

BbClSetup *bb_cl_setup_start(const BbWorkload *workload) {
  BbClSetup *setup = g_new(BbClSetup, 1);
  *setup = (BbClSetup){*workload->values, *workload->map};
  setup->map.cells = g_memdup2(setup->map.cells, setup->map.count * sizeof *setup->map.cells);
  setup->work = (BbWorkload){&setup->values, workload->method, &setup->map};
  bb_workload_unfold(workload, &setup->scene, &setup->stream);
  setup->stream.map = &setup->map;
  bb_lock(&mutex);
  running++;
  bb_unlock(&mutex);
  GThread *thread = g_thread_try_new("buddhabrot-setup", run, setup, NULL);
  if (thread)
    g_thread_unref(thread);
  else
    run(setup);
  return setup;
}

void bb_cl_setup_free(BbClSetup *setup) {
  if (!setup)
    return;
  g_atomic_int_set(&setup->halt.flag, TRUE);
  bb_lock(&mutex);
  setup->abandoned = TRUE;
  if (setup->ended)
    destroy(setup);
  bb_unlock(&mutex);
}

/* For one setup, or for all if it is NULL. */
static gboolean wait_for(const BbClSetup *setup, double seconds) {
  const gint64 deadline = g_get_monotonic_time() + (gint64)(seconds * G_USEC_PER_SEC);
  bb_lock(&mutex);
  for (gboolean in_time = seconds > 0; in_time && (setup ? !setup->ended : running > 0);)
    in_time = bb_wait_until(&changed, &mutex, deadline);
  const gboolean ended = setup ? setup->ended : running == 0;
  bb_unlock(&mutex);
  return ended;
}

gboolean bb_cl_setup_wait(BbClSetup *setup, double seconds) {
  return wait_for(setup, seconds);
}

gboolean bb_cl_setups_ended(double seconds) {
  return wait_for(NULL, seconds);
}

BbClProgram *bb_cl_setup_finish(BbClSetup *setup, const BbClDevice **device, GError **error) {
  *device = setup->device;
  if (setup->error)
    g_propagate_error(error, g_steal_pointer(&setup->error));
  return g_steal_pointer(&setup->program);
}
