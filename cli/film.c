#include "film.h"

#include "base/error.h"
#include "base/files.h"
#include "base/terminal.h"
#include "film/video.h"
#include "frames.h"
#include "settings/film.h"
#include "targets.h"

#include <errno.h>
#include <glib/gstdio.h>

static gboolean fail_interrupted(GError **error) {
  return bb_fail(error, BB_ERROR_CANCELLED, "%s",
                 _("Interrupted. The same command goes on after the finished frames"));
}

static gboolean copy_file(const char *from, const char *to) {
  g_autoptr(GBytes) bytes = to ? bb_file_map(from) : NULL;
  return !to || (bytes && bb_output_save(to, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes),
                                         TRUE, NULL));
}

/* The film's output: a picture, a density or both for each frame. */
typedef struct {
  const Options *options;
  const BbSettings *film;
  int skipped;
} Files;

static gboolean reuse_frame(int number, int twin, gpointer data, GError **error) {
  Files *files = data;
  g_auto(Targets) targets = {0};
  g_auto(Targets) same = {0};
  if (!targets_init(&targets, files->options, files->film, number, error))
    return FALSE;
  if (targets_exist(&targets)) {
    files->skipped++;
    return TRUE;
  }
  return targets_writable(&targets, error) &&
         targets_init(&same, files->options, files->film, twin, NULL) && targets_exist(&same) &&
         copy_file(same.density, targets.density) && copy_file(same.picture, targets.picture);
}

static gboolean write_frame(int number, const BuddhabrotCounts *counts, gpointer data,
                            GError **error) {
  const Files *files = data;
  g_autofree char *warning = buddhabrot_counts_warning(counts);
  if (warning)
    say(warning);
  g_auto(Targets) targets = {0};
  return targets_init(&targets, files->options, files->film, number, error) &&
         targets_write(&targets, &counts->core, FALSE, error);
}

static int count_missing(const Options *options, const BbSettings *film) {
  int missing = 0;
  for (int number = 0; number < film->values.frames; number++) {
    g_auto(Targets) targets = {0};
    missing += !targets_init(&targets, options, film, number, NULL) || !targets_exist(&targets);
  }
  return missing;
}

/* Sets `*missing` to the frames that other shards have yet to make. */
static gboolean render_frames(const Options *options, const BuddhabrotSettings *settings,
                              int *missing, GError **error) {
  const BbSettings *film = &settings->core;
  g_auto(Targets) first = {0};
  if (!frames_check(options, film, error) || !targets_init(&first, options, film, 0, error))
    return FALSE;
  g_autofree char *budgets =
      frames_hidden_path(first.picture ? first.picture : first.density, ".budgets");
  Files files = {options, film};
  g_autoptr(BuddhabrotFilm) frames =
      buddhabrot_film_new(settings, budgets, reuse_frame, write_frame, &files, error);
  if (frames && !watch_film(frames, options->quiet, error))
    return fail_interrupted(error);
  if (*error)
    return FALSE;
  g_autofree char *note =
      g_strdup_printf(_("Frames that were there already, and were skipped: %d"), files.skipped);
  if (files.skipped && !options->quiet)
    say(note);
  *missing = count_missing(options, film);
  if (!*missing)
    g_unlink(budgets);
  return TRUE;
}

static gboolean encode(const Options *options, const BbValues *film, const char *folder,
                       GError **error) {
  BbEncoder *encoder = bb_encoder_start(options->output, film, folder, ".png");
  Writing writing = {options->output, options->quiet, TRUE, g_get_monotonic_time()};
  while (!bb_encoder_wait(encoder, 0.1) &&
         watch_writing(&writing, MIN(bb_encoder_fraction(encoder), 0.99), NULL))
    continue;
  watch_writing(&writing, 1, NULL);
  g_autoptr(GError) problem = NULL;
  if (bb_encoder_finish(encoder, &problem))
    return TRUE;
  g_autofree char *name = g_filename_display_name(folder);
  return bb_halted(bb_signals_stop())
             ? fail_interrupted(error)
             : bb_fail(error, BB_ERROR_FAILED,
                       _("%s. The frames are kept in “%s”, and the same command tries again"),
                       problem->message, name);
}

/* The frames wait in a folder beside the video. A shard leaves them there, as another may be late.
 */
static gboolean render_video(const Options *options, const BuddhabrotSettings *settings,
                             GError **error) {
  const BbSettings *film = &settings->core;
  g_autofree char *folder = g_strconcat(options->output, ".frames", NULL);
  g_autofree char *pattern = g_build_filename(folder, BB_FRAME_NAME ".png", NULL);
  g_autofree char *name = g_filename_display_name(folder);
  if (!bb_video_check(options->output, &film->values, error) ||
      !target_writable(options, options->output, error))
    return FALSE;
  if (options->depth > 8)
    return bb_refuse(error, "depth", _("depth: a video has 8 bits, not %d. Leave it out"),
                     options->depth);
  if (g_mkdir(folder, 0777) != 0 && errno != EEXIST)
    return bb_fail(error, BB_ERROR_FAILED, _("Cannot write “%s”: %s"), name, g_strerror(errno));
  Options numbered = *options;
  numbered.output = pattern;
  numbered.depth = 0;
  numbered.frames_are_scratch = TRUE;
  int missing = 0;
  const gboolean ok = render_frames(&numbered, settings, &missing, error) &&
                      (missing || encode(options, &film->values, folder, error));
  if (ok && !missing && film->values.shard[1] == 1)
    bb_frames_remove(folder);
  g_autofree char *note =
      missing ? g_strdup_printf(_("Frames that other shards have yet to put into “%s”: %d. The "
                                  "last one to finish makes the video"),
                                name, missing)
              : g_strdup_printf(_("The video is made. Its frames stay in “%s”"), name);
  if (!ok && film->values.shard[1] == 1)
    g_rmdir(folder); /* if it is empty */
  if (ok && film->values.shard[1] > 1 && !options->quiet)
    say(note);
  return ok;
}

gboolean render_film(const Options *options, const BuddhabrotSettings *settings, GError **error) {
  const BbSettings *film = &settings->core;
  g_autofree char *warning = bb_film_warning(film);
  if (warning)
    say(warning);
  return options->output && bb_is_video(options->output)
             ? render_video(options, settings, error)
             : render_frames(options, settings, &(int){0}, error);
}
