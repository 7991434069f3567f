#include "watch.h"

#include "render/report.h"

#include <signal.h>
#include <unistd.h>

enum { BAR_WIDTH = 24 };

static volatile sig_atomic_t interrupted; // NOLINT(*-non-const-global-variables)

static void on_signal(G_GNUC_UNUSED int number) {
  interrupted = 1;
}

void watch_signals(void) {
  struct sigaction once = {.sa_handler = on_signal, .sa_flags = (int)(SA_RESETHAND | SA_RESTART)};
  sigaction(SIGINT, &once, NULL);
  sigaction(SIGTERM, &once, NULL);
  /* A file-size limit should fail the write, as a full disk does, not end the program. */
  sigaction(SIGXFSZ, &(struct sigaction){.sa_handler = SIG_IGN}, NULL);
}

gboolean watch_interrupted(void) {
  return interrupted;
}

void say(const char *text) {
  g_printerr("%sbuddhabrot-render: %s\n", isatty(STDERR_FILENO) ? "\r\033[K" : "", text);
}

static void draw_bar(const char *label, const BbProgress *progress) {
  g_autofree char *bar = g_strnfill((gsize)(progress->fraction * BAR_WIDTH), '#');
  g_autofree char *text = bb_progress_text(progress);
  g_printerr("\r%s[%-*s] %3d%%  %s\033[K", label, BAR_WIDTH, bar, (int)(100 * progress->fraction),
             text);
}

BbRecord *watch_job(BbJob *job, const char *label, gboolean quiet, GError **error) {
  const gboolean shows_bar = !quiet && isatty(STDERR_FILENO);
  while (!bb_job_wait(job, 0.05)) {
    if (interrupted)
      bb_job_stop(job);
    g_autoptr(GError) problem = bb_job_take_save_error(job);
    if (problem)
      say(problem->message);
    BbProgress progress = bb_job_progress(job);
    if (shows_bar)
      draw_bar(label, &progress);
  }
  if (shows_bar)
    g_printerr("\r\033[K");
  return bb_job_finish(job, error);
}
