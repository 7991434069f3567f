#include "explore/benchmark.h"

#include "base/error.h"
#include "base/machine.h"
#include "device/opencl/inventory.h"
#include "explore/complete.h"
#include "preset/input.h"
#include "render/still.h"

#include <string.h>

/* Drivers take unforeseeable time to build a kernel, so what is left after this long is left out.
 */
static const double MOST_SECONDS = 48;
static const double SECONDS_FOR_EACH = 1.5;
static const double CHECKED_SAMPLES = 1e5;

static const char *const WORKLOADS[][2] = {
    {"classic", "max-iterations=2000/200/20"},
    {"long", "max-iterations=50000/5000/500"},
    {"zoom", "size=500x500 max-iterations=50000/5000/500 center=-0.1592-1.0317i span=0.05"},
    {"ship", "max-iterations=500/50 formula=(abs(x)+i*abs(y))^2+c start=zero region=-2/2/-2/2 "
             "escape-radius=4 center=-0.5 span=3"}};

enum { COUNT = G_N_ELEMENTS(WORKLOADS), NAME_WIDTH = 36, CELL_WIDTH = 13 };

typedef struct {
  const BbHalt *halt;
  gint64 start;
  BbSettings settings[COUNT];
  BbRecord *truth[COUNT];
  double one_core[COUNT]; /* samples a second */
  GString *notes;
  gboolean right;
} Run;

/* `rate` is 0 if a device that was asked for did not draw all samples. */
static BbRecord *render(Run *run, const BbSettings *settings, double *rate) {
  BbJob *job = bb_job_start(settings, NULL, NULL);
  if (!job)
    return NULL;
  while (!bb_job_wait(job, 0.05))
    if (bb_halted(run->halt))
      bb_job_cancel(job);
  const BbProgress progress = bb_job_progress(job);
  *rate = settings->values.device == BB_DEVICE_CPU || progress.device_part == 1 ? progress.rate : 0;
  for (char *notice; (notice = bb_job_take_notice(job)); g_free(notice))
    if (!strstr(run->notes->str, notice))
      g_string_append_printf(run->notes, "\n%s.", notice);
  return bb_job_finish(job, NULL);
}

static gboolean same_counts(const BbRecord *record, const BbRecord *truth) {
  const BbHistogram *a = record->current.histogram;
  const BbHistogram *b = truth->current.histogram;
  return a->size == b->size && memcmp(a->low, b->low, a->size * sizeof *a->low) == 0;
}

static void add_cell(GString *out, const char *text, int width) {
  g_string_append_printf(out, "| %s%*s ", text, (int)MAX(width - g_utf8_strlen(text, -1), 0), "");
}

static void measure(Run *run, int workload, int device, int threads, GString *out) {
  BbSettings settings = run->settings[workload];
  settings.values.device = device;
  settings.values.threads = threads;
  double rate = 0;
  const gboolean in_time = bb_seconds_since(run->start) < MOST_SECONDS && !bb_halted(run->halt);
  g_autoptr(BbRecord) checked = in_time ? render(run, &settings, &rate) : NULL;
  if (!checked || rate == 0) {
    run->right &= !in_time || bb_halted(run->halt);
    add_cell(out, "–", CELL_WIDTH);
    return;
  }
  const BbRecord *truth = run->truth[workload] ? run->truth[workload] : checked;
  if (!same_counts(checked, truth) &&
      checked->current.method.arithmetic == truth->current.method.arithmetic) {
    add_cell(out, _("wrong counts"), CELL_WIDTH);
    run->right = FALSE;
    return;
  }
  settings.values.samples = 0;
  settings.values.seconds = SECONDS_FOR_EACH;
  bb_record_free(render(run, &settings, &rate));
  if (!run->truth[workload]) {
    run->truth[workload] = g_steal_pointer(&checked);
    run->one_core[workload] = rate;
  }
  g_autofree char *speed =
      g_strdup_printf("%.1f (%.1f×)", rate / 1e6, rate / MAX(run->one_core[workload], 1));
  add_cell(out, speed, CELL_WIDTH);
}

static void add_row(Run *run, const char *name, int device, int threads, GString *out) {
  add_cell(out, name, NAME_WIDTH);
  for (int i = 0; i < COUNT; i++)
    measure(run, i, device, threads, out);
  g_string_append(out, "|\n");
}

static void add_heading(Run *run, GString *out) {
  g_autofree char *system = g_get_os_info(G_OS_INFO_KEY_PRETTY_NAME);
  g_string_append_printf(out, "Buddhabrot %s, %s\n%s\n\n", BB_VERSION, system ? system : "",
                         _("Millions of samples a second, and how many times one core that is. "
                           "Each device’s counts are first held against the processor’s."));
  add_cell(out, _("Device"), NAME_WIDTH);
  for (int i = 0; i < COUNT; i++) {
    BbSettings *settings = &run->settings[i];
    bb_settings_init(settings);
    bb_settings_parse(settings, WORKLOADS[i][1], NULL);
    settings->values.samples = CHECKED_SAMPLES;
    settings->values.seconds = 0;
    settings->density_only = TRUE;
    bb_settings_complete(settings, NULL);
    add_cell(out, WORKLOADS[i][0], CELL_WIDTH);
  }
  g_string_append(out, "|\n");
  for (int i = -1; i < COUNT; i++) {
    g_autofree char *rule = g_strnfill(i < 0 ? NAME_WIDTH : CELL_WIDTH, '-');
    add_cell(out, rule, 0);
  }
  g_string_append(out, "|\n");
}

char *bb_benchmark(const BbHalt *halt, gboolean *right) {
  g_autofree Run *run = g_new0(Run, 1);
  g_autoptr(GString) notes = g_string_new(NULL);
  GString *out = g_string_new(NULL);
  run->halt = halt;
  run->start = g_get_monotonic_time();
  run->notes = notes;
  run->right = TRUE;
  add_heading(run, out);
  add_row(run, _("One core"), BB_DEVICE_CPU, 1, out);
  g_autofree char *all = g_strdup_printf(_("All cores (%d)"), bb_processors());
  add_row(run, all, BB_DEVICE_CPU, 0, out);
  for (int i = 0; !bb_halted(halt) && i < bb_cl_inventory()->count; i++) {
    g_autofree char *name =
        g_strdup_printf("opencl:%d %s", i + 1, bb_cl_inventory()->device[i].name);
    add_row(run, name, BB_DEVICE_FIRST + i, 0, out);
  }
  for (int i = 0; i < COUNT; i++)
    bb_record_free(run->truth[i]);
  *right = run->right;
  return g_string_free(notes->len ? g_string_append_c(g_string_append(out, notes->str), '\n') : out,
                       FALSE);
}
