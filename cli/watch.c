#include "watch.h"

#include "base/error.h"
#include "base/terminal.h"
#include "render/report.h"

enum { BAR_WIDTH = 24 };

static const double SILENT_SECONDS = 0.5;

void say(const char *text) {
  g_printerr("%sbuddhabrot-render: %s\n", bb_stderr_is_terminal() ? "\r\033[K" : "", text);
}

static void draw_bar(const char *label, double fraction, const char *text) {
  g_autofree char *bar = g_strnfill((gsize)(fraction * BAR_WIDTH), '#');
  g_printerr("\r%s[%-*s] %3d%%  %s\033[K", label, BAR_WIDTH, bar, (int)(100 * fraction), text);
}

static void clear_bar(void) {
  g_printerr("\r\033[K");
}

/* Every frame of a film may have the same. */
static void say_notices(BbJob *job) {
  static char *last;
  for (char *notice; (notice = bb_job_take_notice(job));) {
    if (g_strcmp0(notice, last) != 0)
      say(notice);
    g_free(last);
    last = notice;
  }
}

static void say_device(BbJob *job) {
  const BbProgress progress = bb_job_progress(job);
  if (!progress.device)
    return;
  /* xgettext:c-format */
  g_autofree char *text = g_strdup_printf(_("%s drew %.0f%% of the samples"), progress.device,
                                          100 * progress.device_part);
  say(text);
}

BbRecord *watch_job(BbJob *job, const char *label, gboolean quiet, gboolean disposable,
                    GError **error) {
  const gboolean shows_bar = !quiet && bb_stderr_is_terminal();
  while (!bb_job_wait(job, 0.05)) {
    if (bb_halted(bb_signals_stop()))
      disposable ? bb_job_cancel(job) : bb_job_stop(job);
    say_notices(job);
    const BbProgress progress = bb_job_progress(job);
    g_autofree char *text = bb_progress_text(&progress);
    if (shows_bar)
      draw_bar(label, progress.fraction, bb_halted(bb_signals_stop()) ? _("stopping") : text);
  }
  if (shows_bar)
    clear_bar();
  say_notices(job);
  if (!quiet && !disposable)
    say_device(job);
  return bb_job_finish(job, error);
}

gboolean watch_writing(Writing *writing, double fraction, GError **error) {
  const gboolean lasts = bb_seconds_since(writing->start) > SILENT_SECONDS;
  const gboolean gives_up =
      bb_halted(writing->recoverable ? bb_signals_stop() : bb_signals_give_up());
  if (!gives_up && !lasts)
    return TRUE;
  g_autofree char *name = g_filename_display_name(writing->path);
  if (gives_up)
    return bb_fail(error, BB_ERROR_CANCELLED, _("Interrupted. “%s” is not written"), name);
  if (bb_halted(bb_signals_stop()) && !writing->warned) {
    say(_("Finishing the file first, since no checkpoint holds this render. Ctrl-C gives it up"));
    writing->warned = TRUE;
  }
  g_autofree char *text = g_strdup_printf(_("Writing “%s”"), name);
  if (!writing->quiet && bb_stderr_is_terminal())
    fraction < 1 ? draw_bar("", fraction, text) : clear_bar();
  else if (!writing->quiet && !writing->announced)
    say(text);
  writing->announced = TRUE;
  return TRUE;
}
