#include "commands.h"

#include "base/error.h"
#include "base/terminal.h"
#include "explore/place.h"
#include "film.h"
#include "film/video.h"
#include "render/needs.h"
#include "render/report.h"
#include "render/still.h"
#include "targets.h"
#include "text/quantities.h"
#include "watch.h"

static void suggest_place(const BbValues *values) {
  BbPlace place;
  if (!bb_find_place(values, &place))
    return;
  g_autoptr(GString) flags = g_string_new("--center=");
  bb_complex_append(flags, place.center);
  g_string_append(flags, " --span=");
  bb_number_append(flags, place.span);
  g_autofree char *text = g_strdup_printf(_("There is more to see at %s"), flags->str);
  say(text);
}

/* TRUE if there is surely nothing to see. */
static gboolean say_result(const BbRecord *record, gboolean quiet) {
  g_autofree char *darkness = bb_darkness_text(record);
  /* xgettext:c-format */
  g_autofree char *summary =
      g_strdup_printf(_("%.0f samples in %.1f s, noise %.2f%%"), (double)bb_record_samples(record),
                      record->seconds, 100 * bb_record_seen_noise(record));
  if (darkness || (!quiet && record->noise > 0))
    say(darkness ? darkness : summary);
  return darkness && bb_record_samples(record) >= BB_TELLING_SAMPLES;
}

static gboolean fail_interrupted(const BbSettings *settings, GError **error) {
  const char *text =
      settings->checkpoint[0]
          ? _("Interrupted. The checkpoint is saved, and the same command resumes from it")
          : _("Interrupted. What was rendered so far is written");
  return bb_fail(error, BB_ERROR_CANCELLED, "%s", text);
}

static gboolean render_still(const BbSettings *settings, const Targets *targets, gboolean quiet,
                             GError **error) {
  const gboolean resumes = g_file_test(settings->checkpoint, G_FILE_TEST_EXISTS);
  BbJob *job = targets_writable(targets, error) ? bb_job_start(settings, NULL, error) : NULL;
  if (!job)
    return FALSE;
  if (resumes && !quiet)
    say(_("Resuming from the checkpoint"));
  g_autoptr(GError) unsaved = NULL;
  g_autoptr(BbRecord) record = watch_job(job, "", quiet, FALSE, &unsaved);
  const gboolean interrupted = bb_halted(bb_signals_stop());
  const gboolean saved = settings->checkpoint[0] && !unsaved;
  /* With a checkpoint, an unfinished picture would only pass for a finished one. */
  if (!record || (interrupted && saved))
    return fail_interrupted(settings, error);
  const gboolean empty = say_result(record, quiet);
  gboolean written = targets_write(targets, record, saved, error);
  if (written && empty && !quiet && !bb_halted(bb_signals_stop()))
    suggest_place(&settings->values);
  if (unsaved && written)
    g_propagate_error(error, g_steal_pointer(&unsaved));
  else if (unsaved)
    say(unsaved->message);
  else if (written)
    return !interrupted || fail_interrupted(settings, error);
  return FALSE;
}

gboolean command_render(const Options *options, GError **error) {
  BbSettings settings;
  bb_settings_init(&settings);
  if (!options_apply(options, &settings, error) || !bb_render_check(&settings.values, 0, error))
    return FALSE;
  settings.density_only = options->density && !options->output;
  bb_signals_watch();
  if (settings.values.frames > 1 || (options->output && bb_is_video(options->output)))
    return render_film(options, &settings, error);
  g_auto(Targets) targets = {0};
  return targets_init(&targets, options, &settings, 0, error) &&
         render_still(&settings, &targets, options->quiet, error);
}
