#include "commands.h"

#include "base/error.h"
#include "base/terminal.h"
#include "frames.h"
#include "render/needs.h"
#include "render/place.h"
#include "render/reel.h"
#include "render/report.h"
#include "settings/film.h"
#include "settings/quantities.h"
#include "targets.h"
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
      settings->values.frames > 1
          ? _("Interrupted. The same command goes on after the finished frames")
      : settings->checkpoint[0]
          ? _("Interrupted. The checkpoint is saved, and the same command resumes from it")
          : _("Interrupted. What was rendered so far is written");
  return bb_fail(error, BB_ERROR_CANCELLED, "%s", text);
}

static gboolean render_picture(BbReel *reel, int number, const BbSettings *settings,
                               const Targets *targets, gboolean quiet, GError **error) {
  const gboolean in_film = settings->values.frames > 1;
  const gboolean resumes = g_file_test(settings->checkpoint, G_FILE_TEST_EXISTS);
  BbJob *job = targets_writable(targets, error) ? bb_reel_start(reel, number, error) : NULL;
  if (!job)
    return FALSE;
  if (resumes && !quiet)
    say(_("Resuming from the checkpoint"));
  g_autofree char *label =
      in_film ? g_strdup_printf("%d/%.0f ", number + 1, settings->values.frames) : g_strdup("");
  g_autoptr(GError) unsaved = NULL;
  g_autoptr(BbRecord) record = watch_job(job, label, quiet, in_film, &unsaved);
  const gboolean interrupted = !in_film && bb_halted(bb_signals_stop());
  const gboolean saved = settings->checkpoint[0] && !unsaved;
  /* With a checkpoint, or in a film, an unfinished picture would only pass for a finished one. */
  if (!record || (interrupted && saved))
    return fail_interrupted(settings, error);
  const gboolean empty = say_result(record, quiet || in_film);
  gboolean written = targets_write(targets, record, saved, error);
  if (written && empty && !quiet && !in_film && !bb_halted(bb_signals_stop()))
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
  const int frames = (int)settings.values.frames;
  if (frames > 1 && !frames_check(options, &settings, error))
    return FALSE;
  int skipped = 0;
  g_autoptr(BbReel) reel = bb_reel_new(&settings);
  BbSettings frame;
  for (int number = -1; bb_film_next(&settings, &number, &frame);) {
    g_auto(Targets) targets = {0};
    if (!targets_init(&targets, options, &settings, number, error))
      return FALSE;
    if (frames > 1 && targets_exist(&targets)) {
      skipped++;
      continue;
    }
    if (frames > 1 && bb_halted(bb_signals_stop()))
      return fail_interrupted(&settings, error);
    if (!render_picture(reel, number, &frame, &targets, options->quiet, error))
      return FALSE;
  }
  g_autofree char *note =
      g_strdup_printf(_("Frames that were there already, and were skipped: %d"), skipped);
  if (skipped && !options->quiet)
    say(note);
  return TRUE;
}
