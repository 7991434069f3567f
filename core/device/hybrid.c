#include "device/hybrid.h"

#include "base/error.h"
#include "base/memory.h"
#include "device/cpu/cpu.h"
#include "device/opencl/launcher.h"
#include "device/opencl/setup.h"

/* `auto` leaves the drivers alone until the program has drawn this long, in all its renders. */
static const int WAKE_MILLISECONDS = 500;
/* A driver that runs out of memory as it loads may end the program. */
static const guint64 LEAST_MEMORY = 2ULL << 30;
/* `auto` times the processor alone for this long. The GPU then has some rounds to beat it. */
static const double BASELINE_SECONDS = 0.15;
static const double LEAST_GAIN = 1.05;
static const double MOST_SECONDS_LOST = 0.5;
enum { TRIAL_ROUNDS = 4 };

/* Of the latest rounds, fading. */
typedef struct {
  double samples, seconds;
  int rounds;
} Pace;

typedef struct {
  BbDevice device;
  BbWorkload work;
  BbDevice *cpu;
  gboolean named; /* the OpenCL device was asked for, and so draws alone */
  gboolean tried;
  BbClSetup *setup;
  BbClProgram *program;
  BbClLauncher *launcher;
  BbPool *pair; /* a thread for each of the two */
  Pace alone, together;
  BbHybridState state;
  char *notice;
  BbValues aimed;
  gboolean needs_aiming; /* the launcher does */
  /* Of the part of a round that is being drawn: */
  BbRound round;
  BbShare share;
  gboolean launched;
  GError *error;
} Hybrid;

static int milliseconds_drawn;

/* Takes over `why`, which may be NULL. */
static void do_without(Hybrid *hybrid, const BbClDevice *device, GError *why) {
  if (why && why->code != BB_ERROR_CANCELLED) {
    g_free(hybrid->notice);
    hybrid->notice = g_strdup_printf(_("The render goes on without %s, and has lost nothing: %s"),
                                     device->name, why->message);
    if (hybrid->program)
      g_atomic_int_set(&hybrid->program->spoilt, TRUE);
  }
  g_clear_error(&why);
  g_clear_pointer(&hybrid->launcher, bb_cl_launcher_free);
  g_clear_pointer(&hybrid->program, bb_cl_program_unref);
  hybrid->state.overhead = 0;
}

static void finish_setup(Hybrid *hybrid) {
  const BbClDevice *device = NULL;
  GError *error = NULL;
  hybrid->program = bb_cl_setup_finish(hybrid->setup, &device, &error);
  g_clear_pointer(&hybrid->setup, bb_cl_setup_free);
  if (hybrid->program)
    hybrid->launcher = bb_cl_launcher_new(hybrid->program, &hybrid->work, &error);
  if (!hybrid->program || !hybrid->launcher) {
    do_without(hybrid, device, error);
  } else if (hybrid->program->precision != BB_CL_EXACT) {
    hybrid->state.inexact = TRUE;
    if (hybrid->named)
      hybrid->notice =
          g_strdup_printf(_("%s has no fast double precision, and does without. The picture is as "
                            "true, but its counts may differ from the processor’s"),
                          device->name);
  } else if (hybrid->work.method.single && !device->subnormals) {
    hybrid->state.inexact = TRUE;
    if (hybrid->named)
      hybrid->notice = g_strdup_printf(_("%s rounds very small numbers to zero. The picture is as "
                                         "true, but its counts may differ from the processor’s"),
                                       device->name);
  }
}

static void look_for_help(Hybrid *hybrid) {
  if (!hybrid->tried &&
      (hybrid->named || (hybrid->alone.seconds > BASELINE_SECONDS &&
                         g_atomic_int_get(&milliseconds_drawn) > WAKE_MILLISECONDS))) {
    hybrid->tried = TRUE;
    hybrid->setup = bb_cl_setup_start(&hybrid->work);
  }
  if (hybrid->setup && bb_cl_setup_wait(hybrid->setup, 0))
    finish_setup(hybrid);
}

static void launch(Hybrid *hybrid) {
  hybrid->launched = TRUE;
  if (!bb_cl_launcher_draw(hybrid->launcher, hybrid->round, &hybrid->share, &hybrid->error))
    bb_share_close(&hybrid->share);
}

static void draw_side_by_side(int worker, gpointer data) {
  Hybrid *hybrid = data;
  if (worker == 0)
    bb_cpu_device_draw_share(hybrid->cpu, hybrid->round, &hybrid->share);
  else
    launch(hybrid);
}

/* Leaves in the share what is still to be drawn. */
static void draw_part(Hybrid *hybrid) {
  BbShare *share = &hybrid->share;
  const guint64 first = share->front;
  hybrid->launched = FALSE;
  if (hybrid->named)
    launch(hybrid);
  else
    bb_pool_run(hybrid->pair, 2, draw_side_by_side, hybrid);
  if (hybrid->error) {
    do_without(hybrid, hybrid->program->device, g_steal_pointer(&hybrid->error));
    share->front = first;
  } else if (hybrid->launched) {
    bb_cl_launcher_deposit(hybrid->launcher);
    hybrid->state.name = hybrid->program->device->name;
    hybrid->state.samples += (double)(share->front - first);
    hybrid->state.overhead = bb_cl_launcher_overhead(hybrid->launcher);
  }
  *share = bb_share_of(share->front, share->back);
}

static gboolean is_too_slow(const Hybrid *hybrid) {
  const Pace *both = &hybrid->together;
  const double time_alone = both->samples * hybrid->alone.seconds / hybrid->alone.samples;
  return both->seconds > time_alone + MOST_SECONDS_LOST ||
         (both->rounds >= TRIAL_ROUNDS && time_alone < LEAST_GAIN * both->seconds);
}

/* FALSE if the processor is to draw this round alone. */
static gboolean aim_launcher(Hybrid *hybrid) {
  GError *error = NULL;
  if (hybrid->launcher && hybrid->needs_aiming)
    hybrid->needs_aiming = !bb_cl_launcher_aim(hybrid->launcher, &hybrid->aimed, &error);
  if (error)
    do_without(hybrid, hybrid->program->device, error);
  return !hybrid->needs_aiming;
}

static void draw(BbDevice *device, BbRound round) {
  Hybrid *hybrid = (Hybrid *)device;
  look_for_help(hybrid);
  Pace *pace = hybrid->launcher ? &hybrid->together : &hybrid->alone;
  const gint64 start = g_get_monotonic_time();
  hybrid->round = round;
  hybrid->share = bb_share_of(0, 1ULL << round.bits);
  const gboolean helps = aim_launcher(hybrid);
  while (helps && hybrid->launcher && hybrid->share.left && !bb_halted(hybrid->work.halt))
    draw_part(hybrid);
  if (hybrid->share.left)
    bb_cpu_device_draw_share(hybrid->cpu, round, &hybrid->share);
  const double seconds = bb_seconds_since(start);
  *pace = (Pace){0.6 * pace->samples + (double)(1ULL << round.bits), 0.6 * pace->seconds + seconds,
                 pace->rounds + 1};
  if (!hybrid->tried && g_atomic_int_get(&milliseconds_drawn) <= WAKE_MILLISECONDS)
    g_atomic_int_add(&milliseconds_drawn, (int)MIN(1000 * seconds, WAKE_MILLISECONDS));
  if (hybrid->launcher && !hybrid->named && is_too_slow(hybrid))
    do_without(hybrid, NULL, NULL);
}

static void deposit(BbDevice *device) {
  BbDevice *cpu = ((Hybrid *)device)->cpu;
  cpu->deposit(cpu);
}

static void peek(const BbDevice *device, const guint32 *cells, int count, double *counts) {
  const BbDevice *cpu = ((const Hybrid *)device)->cpu;
  cpu->peek(cpu, cells, count, counts);
}

static void aim(BbDevice *device, const BbValues *values) {
  Hybrid *hybrid = (Hybrid *)device;
  hybrid->cpu->aim(hybrid->cpu, values);
  hybrid->aimed = *values;
  hybrid->needs_aiming = TRUE;
}

static void hybrid_free(BbDevice *device) {
  Hybrid *hybrid = (Hybrid *)device;
  do_without(hybrid, NULL, NULL);
  bb_cl_setup_free(hybrid->setup);
  bb_device_free(hybrid->cpu);
  bb_pool_free(hybrid->pair);
  g_free(hybrid->notice);
  g_free(hybrid);
}

BbDevice *bb_hybrid_device_new(const BbWorkload *workload) {
  const int choice = workload->values->device;
  Hybrid *hybrid = g_new(Hybrid, 1);
  *hybrid = (Hybrid){{draw, deposit, peek, hybrid_free, aim},
                     *workload,
                     bb_cpu_device_new(workload),
                     .named = choice >= BB_DEVICE_OPENCL,
                     .tried = choice == BB_DEVICE_CPU ||
                              (choice == BB_DEVICE_AUTO && bb_memory_limit() < LEAST_MEMORY),
                     .pair = bb_pool_new()};
  return &hybrid->device;
}

void bb_hybrid_device_wait(BbDevice *device, const BbHalt *halt) {
  Hybrid *hybrid = (Hybrid *)device;
  look_for_help(hybrid);
  while (hybrid->setup && !bb_halted(halt))
    if (bb_cl_setup_wait(hybrid->setup, 0.02))
      finish_setup(hybrid);
}

BbHybridState bb_hybrid_device_state(const BbDevice *device) {
  return ((const Hybrid *)device)->state;
}

char *bb_hybrid_device_take_notice(BbDevice *device) {
  return g_steal_pointer(&((Hybrid *)device)->notice);
}
