#include "recovery/film-copy.h"

#include "base/error.h"
#include "base/files.h"
#include "base/output.h"
#include "film/frame-file.h"
#include "film/video.h"
#include "preset/input.h"
#include "store/pixels-codec.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <string.h>

#define PREFIX "film-"
#define SETTINGS "film.ini"
#define SOURCE "film.source"

struct FilmCopy {
  char *path;
  BbFileLock *lock;
  BbValues values;
};

static BbFileLock *lock_beside(const char *path) {
  g_autofree char *name = g_strconcat(path, ".lock", NULL);
  return bb_file_lock(name);
}

static gboolean read_settings(const char *path, BbSettings *film) {
  g_autofree char *name = g_build_filename(path, SETTINGS, NULL);
  g_autofree char *text = NULL;
  bb_settings_init(film);
  if (!g_file_get_contents(name, &text, NULL, NULL) ||
      !bb_settings_parse_stored(film, text, name, NULL))
    return FALSE;
  g_autofree char *source = g_build_filename(path, SOURCE, NULL);
  return !film->values.source || bb_source_pixels(film->values.source) || bb_pixels_load(source);
}

static gboolean save_source(const FilmCopy *copy, GError **error) {
  g_autofree char *path = g_build_filename(copy->path, SOURCE, NULL);
  const BbPixels *pixels = copy->values.source ? bb_source_pixels(copy->values.source) : NULL;
  return !pixels || bb_pixels_save(pixels, path, error);
}

static int count_frames(const char *path) {
  g_autoptr(GDir) listing = g_dir_open(path, 0, NULL);
  int frames = 0;
  for (const char *name; listing && (name = g_dir_read_name(listing));)
    frames += g_str_has_suffix(name, BB_FRAME_ENDING);
  return frames;
}

/* Takes a free copy: that of `wanted`, or if that is NULL any with frames. Gives its settings. */
static FilmCopy *take_existing(const char *folder, const BbSettings *wanted, BbSettings *stored) {
  g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
  for (const char *name; listing && (name = g_dir_read_name(listing));) {
    g_autofree char *path = g_build_filename(folder, name, NULL);
    if (!g_str_has_prefix(name, PREFIX) || !read_settings(path, stored))
      continue;
    stored->values.fps = wanted ? wanted->values.fps : stored->values.fps;
    BbFileLock *lock = (wanted ? !bb_recipe_difference(stored, wanted) : count_frames(path) > 0)
                           ? lock_beside(path)
                           : NULL;
    if (lock)
      return g_memdup2(&(FilmCopy){g_steal_pointer(&path), lock, stored->values}, sizeof(FilmCopy));
  }
  return NULL;
}

FilmCopy *film_copy_open(const char *folder, const BbSettings *film, GError **error) {
  BbSettings stored;
  FilmCopy *copy = take_existing(folder, film, &stored);
  if (copy)
    return copy;
  copy = g_new(FilmCopy, 1);
  *copy = (FilmCopy){g_build_filename(folder, PREFIX "XXXXXX", NULL), NULL, film->values};
  g_autofree char *shown = g_filename_display_name(folder);
  g_autofree char *text = bb_settings_to_file(film, BB_LOCAL);
  if (g_mkdir_with_parents(folder, 0777) != 0 || !g_mkdtemp(copy->path) ||
      !(copy->lock = lock_beside(copy->path)))
    g_set_error(error, BB_ERROR, BB_ERROR_FAILED, _("Cannot write “%s”: %s"), shown,
                g_strerror(errno));
  g_autofree char *name = g_build_filename(copy->path, SETTINGS, NULL);
  if (copy->lock && save_source(copy, error) &&
      bb_output_save(name, text, strlen(text), TRUE, error))
    return copy;
  film_copy_close(copy, FALSE);
  return NULL;
}

void film_copy_close(FilmCopy *copy, gboolean keep) {
  if (!copy)
    return;
  if (!keep || !count_frames(copy->path))
    bb_frames_remove(copy->path);
  g_clear_pointer(&copy->lock, bb_file_unlock);
  g_free(copy->path);
  g_free(copy);
}

const char *film_copy_path(const FilmCopy *copy) {
  return copy->path;
}

char *film_copy_budgets(const FilmCopy *copy) {
  return g_build_filename(copy->path, ".film.budgets", NULL);
}

static char *frame_path(const FilmCopy *copy, int number) {
  g_autofree char *name = g_strdup_printf(BB_FRAME_NAME BB_FRAME_ENDING, number + 1);
  return g_build_filename(copy->path, name, NULL);
}

GBytes *film_copy_load(const FilmCopy *copy, int number) {
  g_autofree char *path = frame_path(copy, number);
  g_autoptr(GBytes) frame = bb_file_map(path);
  return frame && bb_frame_fits(frame, &copy->values) ? g_steal_pointer(&frame) : NULL;
}

gboolean film_copy_save(const FilmCopy *copy, int number, GBytes *frame, GError **error) {
  g_autofree char *path = frame_path(copy, number);
  return bb_output_save(path, g_bytes_get_data(frame, NULL), g_bytes_get_size(frame), TRUE, error);
}

char *film_copy_find(const char *folder, BbSettings *film, int *frames) {
  FilmCopy *copy = take_existing(folder, NULL, film);
  char *path = copy ? g_strdup(copy->path) : NULL;
  *frames = copy ? count_frames(path) : 0;
  film_copy_close(copy, TRUE);
  return path;
}
