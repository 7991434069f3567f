#include "frames.h"

#include "base/error.h"
#include "preset/input.h"
#include "preset/preset-file.h"
#include "settings/film.h"
#include "targets.h"

#include <glib/gstdio.h>
#include <string.h>

static gboolean exists(const char *path) {
  return path && g_file_test(path, G_FILE_TEST_IS_REGULAR);
}

static gboolean refuse(const char *key, const char *frame, const char *stored, const char *given,
                       GError **error) {
  g_autofree char *name = g_filename_display_name(frame);
  return bb_refuse(error, key,
                   _("%s: the frame “%s” was made with “%s”, not “%s”. Remove the old frames, or "
                     "give another name"),
                   key, name, stored, given);
}

/* Whether `source`, which has the settings that `frame` was made with, has those that are wanted.
 */
static gboolean check_settings(const char *option, const char *frame, const char *source,
                               const BbSettings *wanted, GError **error) {
  gboolean in_picture = FALSE;
  g_autofree char *text = bb_preset_read(source, &in_picture, NULL);
  g_autofree char *name = g_filename_display_name(frame);
  BbSettings stored;
  bb_settings_init(&stored);
  if (!text || in_picture != (frame == source) ||
      !bb_settings_parse_stored(&stored, text, name, NULL))
    return bb_refuse(error, option,
                     _("%s: “%s” is in the way, and nothing shows that it is a frame of this film. "
                       "Remove it, or give another name"),
                     option, name);
  stored.values.fps = wanted->values.fps; /* which is in no frame's pixels */
  const BbSetting *setting = stored.values.frames != wanted->values.frames
                                 ? bb_setting_find("frames", NULL)
                                 : bb_recipe_difference(&stored, wanted);
  if (!setting)
    return TRUE;
  g_autofree char *before = bb_settings_get(&stored, setting);
  g_autofree char *now = bb_settings_get(wanted, setting);
  return refuse(setting->key, frame, before, now, error);
}

static gboolean is_empty(const char *path) {
  GStatBuf status;
  return g_stat(path, &status) == 0 && status.st_size == 0;
}

/* A frame that is gone is rendered like any that is missing. */
static void remove_damaged(const char *path) {
  g_autofree char *name = g_filename_display_name(path);
  g_autofree char *text =
      g_strdup_printf(_("The frame “%s” is damaged, and is rendered again"), name);
  if (g_unlink(path) == 0)
    say(text);
}

/* Outside a video's own folder, a damaged file may be anybody's, unless its settings still show. */
static gboolean check_picture(const Targets *targets, const BbSettings *frame, GError **error) {
  const char *path = targets->picture;
  const int depth = targets->format->depth_of(path);
  const gboolean expendable = !depth && (targets->options->frames_are_scratch || is_empty(path));
  if (!expendable && !check_settings("output", path, path, frame, error))
    return FALSE;
  if (!depth)
    remove_damaged(path);
  g_autofree char *stored = g_strdup_printf("%d", depth);
  g_autofree char *given = g_strdup_printf("%d", targets->depth);
  return !depth || depth == targets->depth || refuse("depth", path, stored, given, error);
}

char *frames_hidden_path(const char *first_frame, const char *ending) {
  g_autofree char *folder = g_path_get_dirname(first_frame);
  g_autofree char *base = g_path_get_basename(first_frame);
  g_autofree char *name = g_strconcat(".", base, ending, NULL);
  return g_build_filename(folder, name, NULL);
}

static gboolean write_note(const char *path, const BbSettings *film, GError **error) {
  g_autofree char *text = bb_settings_to_file(film, BB_LOCAL);
  return bb_output_save(path, text, strlen(text), TRUE, error);
}

/* Whether a frame depends on more of the film than its own settings tell. */
static gboolean shows_motion(const BbSettings *film) {
  return film->values.motion_blur > 0 || bb_settings_moves(film, "motion-blur") ||
         film->values.levels == BB_LEVELS_KEYS;
}

gboolean frames_check(const Options *options, const BbSettings *film, GError **error) {
  g_autofree char *note = NULL;
  /* One past the end, where a longer film would have gone on. */
  for (int number = 0; number <= film->values.frames; number++) {
    g_auto(Targets) targets = {0};
    BbSettings frame;
    bb_film_frame(film, number, &frame);
    if (!targets_init(&targets, options, film, number, error) ||
        (exists(targets.picture) && !check_picture(&targets, &frame, error)))
      return FALSE;
    if (!note && (targets.density || (targets.picture && shows_motion(film))))
      note = frames_hidden_path(targets.density ? targets.density : targets.picture, ".ini");
    if (exists(targets.picture) && shows_motion(film) && exists(note) &&
        !check_settings("output", targets.picture, note, film, error))
      return FALSE;
    /* A picture that passed vouches for the density beside it. */
    if (exists(targets.density) && (exists(note) || !exists(targets.picture)) &&
        !check_settings("density", targets.density, note, film, error))
      return FALSE;
    if (exists(targets.density) && !npy_is_whole(targets.density, &frame.values))
      remove_damaged(targets.density);
  }
  return !note || write_note(note, film, error);
}
