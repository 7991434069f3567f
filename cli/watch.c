#include "watch.h"

#include "base/error.h"
#include "base/terminal.h"

enum { BAR_WIDTH = 24 };

static const double POLL_SECONDS = 0.05;
static const double SILENT_SECONDS = 0.5;

void say(const char *text) {
  g_printerr("%sbuddhabrot-render: %s\n", bb_stderr_is_terminal() ? "\r\033[K" : "", text);
}

static void draw_bar(double fraction, const char *text) {
  g_autofree char *bar = g_strnfill((gsize)(fraction * BAR_WIDTH), '#');
  g_printerr("\r[%-*s] %3d%%  %s\033[K", BAR_WIDTH, bar, (int)(100 * fraction), text);
}

static void clear_bar(void) {
  g_printerr("\r\033[K");
}

static void say_notices(BuddhabrotJob *job) {
  for (char *notice; (notice = buddhabrot_job_take_notice(job)); g_free(notice))
    say(notice);
}

static void say_device(BuddhabrotJob *job) {
  double part = 0;
  const char *device = buddhabrot_job_device(job, &part);
  if (!device)
    return;
  /* xgettext:c-format */
  g_autofree char *text = g_strdup_printf(_("%s drew %.0f%% of the samples"), device, 100 * part);
  say(text);
}

BuddhabrotCounts *watch_job(BuddhabrotJob *job, gboolean quiet, GError **error) {
  const gboolean shows_bar = !quiet && bb_stderr_is_terminal();
  while (!buddhabrot_job_wait(job, POLL_SECONDS)) {
    if (bb_halted(bb_signals_stop()))
      buddhabrot_job_stop(job);
    say_notices(job);
    g_autofree char *status = buddhabrot_job_status(job);
    if (shows_bar)
      draw_bar(buddhabrot_job_progress(job), bb_halted(bb_signals_stop()) ? _("stopping") : status);
  }
  if (shows_bar)
    clear_bar();
  say_notices(job);
  if (!quiet)
    say_device(job);
  return buddhabrot_job_finish(job, error);
}

gboolean watch_film(BuddhabrotFilm *film, gboolean quiet, GError **error) {
  const gboolean shows_bar = !quiet && bb_stderr_is_terminal();
  gboolean goes_on = TRUE;
  while (goes_on && !bb_halted(bb_signals_stop())) {
    goes_on = buddhabrot_film_step(film, POLL_SECONDS, error);
    for (char *notice; (notice = buddhabrot_film_take_notice(film)); g_free(notice))
      say(notice);
    g_autofree char *status = buddhabrot_film_status(film);
    if (shows_bar)
      draw_bar(buddhabrot_film_progress(film), status);
  }
  if (shows_bar)
    clear_bar();
  return !goes_on;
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
    fraction < 1 ? draw_bar(fraction, text) : clear_bar();
  else if (!writing->quiet && !writing->announced)
    say(text);
  writing->announced = TRUE;
  return TRUE;
}
