#include "commands.h"

#include "base/error.h"
#include "base/terminal.h"
#include "film.h"
#include "film/video.h"
#include "render/report.h"
#include "targets.h"
#include "watch.h"

static void suggest_place(const BuddhabrotCounts *counts) {
  g_autoptr(BuddhabrotSettings) place = buddhabrot_counts_settings(counts);
  if (!buddhabrot_settings_find_place(place, NULL))
    return;
  g_autofree char *center = buddhabrot_settings_get(place, "center", NULL);
  g_autofree char *span = buddhabrot_settings_get(place, "span", NULL);
  g_autofree char *flags = g_strdup_printf("--center=%s --span=%s", center, span);
  g_autofree char *text = g_strdup_printf(_("There is more to see at %s"), flags);
  say(text);
}

/* TRUE if there is surely nothing to see. */
static gboolean say_result(const BuddhabrotCounts *counts, gboolean quiet) {
  g_autofree char *warning = buddhabrot_counts_warning(counts);
  const double samples = (double)buddhabrot_counts_samples(counts);
  const double noise = buddhabrot_counts_noise(counts);
  /* xgettext:c-format */
  g_autofree char *summary = g_strdup_printf(_("%.0f samples in %.1f s, noise %.2f%%"), samples,
                                             buddhabrot_counts_seconds(counts), 100 * noise);
  if (warning || (!quiet && noise > 0))
    say(warning ? warning : summary);
  return warning && samples >= BB_TELLING_SAMPLES;
}

static gboolean fail_interrupted(const BbSettings *settings, GError **error) {
  const char *text =
      settings->checkpoint[0]
          ? _("Interrupted. The checkpoint is saved, and the same command resumes from it")
          : _("Interrupted. What was rendered so far is written");
  return bb_fail(error, BB_ERROR_CANCELLED, "%s", text);
}

static gboolean render_still(const BuddhabrotSettings *still, const Targets *targets,
                             gboolean quiet, GError **error) {
  const BbSettings *settings = &still->core;
  const gboolean resumes = g_file_test(settings->checkpoint, G_FILE_TEST_EXISTS);
  BuddhabrotJob *job =
      targets_writable(targets, error) ? buddhabrot_job_start(still, NULL, error) : NULL;
  if (!job)
    return FALSE;
  if (resumes && !quiet)
    say(_("Resuming from the checkpoint"));
  g_autoptr(GError) unsaved = NULL;
  g_autoptr(BuddhabrotCounts) counts = watch_job(job, quiet, &unsaved);
  const gboolean interrupted = bb_halted(bb_signals_stop());
  const gboolean saved = settings->checkpoint[0] && !unsaved;
  /* With a checkpoint, an unfinished picture would only pass for a finished one. */
  if (!counts || (interrupted && saved))
    return fail_interrupted(settings, error);
  const gboolean empty = say_result(counts, quiet);
  gboolean written = targets_write(targets, &counts->core, saved, error);
  if (written && empty && !quiet && !bb_halted(bb_signals_stop()))
    suggest_place(counts);
  if (unsaved && written)
    g_propagate_error(error, g_steal_pointer(&unsaved));
  else if (unsaved)
    say(unsaved->message);
  else if (written)
    return !interrupted || fail_interrupted(settings, error);
  return FALSE;
}

gboolean command_render(const Options *options, GError **error) {
  g_autoptr(BuddhabrotSettings) settings = buddhabrot_settings_new();
  if (!options_apply(options, settings, error) ||
      !buddhabrot_settings_check_machine(settings, error))
    return FALSE;
  settings->core.density_only = options->density && !options->output;
  bb_signals_watch();
  if (settings->core.values.frames > 1 || (options->output && bb_is_video(options->output)))
    return render_film(options, settings, error);
  g_auto(Targets) targets = {0};
  return targets_init(&targets, options, &settings->core, 0, error) &&
         render_still(settings, &targets, options->quiet, error);
}
