/* The Buddhabrot library: settings → a job or a film → counts → a picture.
 *
 * Link with `pkg-config --cflags --libs buddhabrot`. What is declared here keeps working in every
 * later release.
 *
 * No function prints or aborts. One that can fail returns NULL or FALSE and sets `error`, which may
 * itself be NULL. No other pointer may be NULL unless that is said: a function with an `error`
 * refuses it with BUDDHABROT_ERROR_ARGUMENT, and any other does nothing and gives 0. Arguments stay
 * the caller's unless it is said that they are taken over. An object serves one thread at a time.
 */
#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* Rises with each release that adds to this header. */
#define BUDDHABROT_API_VERSION 3

/* That of the library which is running. */
int buddhabrot_api_version(void);

/* Errors. Their messages are for people, in UTF-8, and in the language of the program's locale. */

#define BUDDHABROT_ERROR (buddhabrot_error_quark())
GQuark buddhabrot_error_quark(void);

typedef enum {
  BUDDHABROT_ERROR_SETTING, /* a setting, or a combination of them, is not allowed */
  BUDDHABROT_ERROR_FORMAT,  /* stored data is damaged, foreign or too new */
  BUDDHABROT_ERROR_FAILED,  /* the system refused: files, memory, locks */
  BUDDHABROT_ERROR_CANCELLED,
  BUDDHABROT_ERROR_ARGUMENT, /* the call broke a rule of this header */
} BuddhabrotError;

/* The key of the setting that the error is about, or NULL. It is never freed. */
const char *buddhabrot_error_key(const GError *error);

/* Settings, with the keys and values of the manual. After an error they are as they were. */

typedef struct BuddhabrotSettings BuddhabrotSettings;

/* The defaults. The caller frees them. */
BuddhabrotSettings *buddhabrot_settings_new(void);
void buddhabrot_settings_free(BuddhabrotSettings *settings);

gboolean buddhabrot_settings_set(BuddhabrotSettings *settings, const char *key, const char *value,
                                 GError **error);

/* Sets `key=value` words, quoted as in a shell. */
gboolean buddhabrot_settings_parse(BuddhabrotSettings *settings, const char *words, GError **error);

/* Gives the picture that says where orbits start: sRGB red, green, blue and straight alpha, from 0
 * to 1, for each pixel from the top left. `name` is for messages and stored settings. The library
 * keeps its own copy of each different picture until the program ends. Since version 3. */
gboolean buddhabrot_settings_set_source(BuddhabrotSettings *settings, const char *name, int width,
                                        int height, const float *pixels, GError **error);

/* The value as text. The caller frees it with g_free(). */
char *buddhabrot_settings_get(const BuddhabrotSettings *settings, const char *key, GError **error);

/* Turns each “auto” into its value, and checks the settings together. Starting a job does that to a
 * copy, so a program needs this only to hear of a fault sooner, or to fit just once. Since
 * version 3. */
gboolean buddhabrot_settings_complete(BuddhabrotSettings *settings, GError **error);

/* Whether this machine has the memory and the instructions for the render. Since version 3. */
gboolean buddhabrot_settings_check_machine(const BuddhabrotSettings *settings, GError **error);

/* All settings, completed, as the text of a preset file. Free it with g_free(). Since version 3. */
char *buddhabrot_settings_to_text(const BuddhabrotSettings *settings, GError **error);

/* Moves the centre and the span to a place nearby that has something to see. That takes some tenths
 * of a second. It gives FALSE, with no error, if all is dark. Since version 3. */
gboolean buddhabrot_settings_find_place(BuddhabrotSettings *settings, GError **error);

/* The names of the built-in presets, up to a NULL. They are never freed. Since version 3. */
const char *const *buddhabrot_preset_names(void);

/* A line about a built-in preset; empty for any other name. Free it with g_free(). Since version 3.
 */
char *buddhabrot_preset_description(const char *name);

/* The still that is frame `number` of a film, counted from 0. The caller frees it. */
BuddhabrotSettings *buddhabrot_settings_frame(const BuddhabrotSettings *film, int number,
                                              GError **error);

/* Counts: all that a render has found. They can be graded, stored, merged and continued. */

typedef struct BuddhabrotCounts BuddhabrotCounts;

void buddhabrot_counts_free(BuddhabrotCounts *counts);

/* Reads one checkpoint file. The caller frees the counts. */
BuddhabrotCounts *buddhabrot_counts_load(const char *path, GError **error);

/* Adds up the checkpoints of shards; `paths` ends with NULL. Shards that are missing only leave
 * more noise. The caller frees the counts. */
BuddhabrotCounts *buddhabrot_counts_merge(const char *const *paths, GError **error);

/* Writes a checkpoint in one step. It replaces only one whose samples these counts hold. */
gboolean buddhabrot_counts_save(const BuddhabrotCounts *counts, const char *path, GError **error);

/* A copy of their settings, to change for a regrade or a longer render. The caller frees it. */
BuddhabrotSettings *buddhabrot_counts_settings(const BuddhabrotCounts *counts);

int buddhabrot_counts_width(const BuddhabrotCounts *counts);
int buddhabrot_counts_height(const BuddhabrotCounts *counts);
int buddhabrot_counts_channels(const BuddhabrotCounts *counts);
guint64 buddhabrot_counts_samples(const BuddhabrotCounts *counts);

/* That of the smoothed picture if a job has just measured it, else the density's; 0 if unknown. */
double buddhabrot_counts_noise(const BuddhabrotCounts *counts);

/* The time that went into them. Since version 3. */
double buddhabrot_counts_seconds(const BuddhabrotCounts *counts);

/* What the user should know of them: that shards were missing from their merge, or that the view is
 * empty; or NULL. Free it with g_free(). Since version 3. */
char *buddhabrot_counts_warning(const BuddhabrotCounts *counts);

/* Writes row `y` of the unsmoothed density into `row`, which has room for `length` numbers. It
 * takes width × channels of them. Row 0 is the top. */
gboolean buddhabrot_counts_read_row(const BuddhabrotCounts *counts, int y, float *row, gsize length,
                                    GError **error);

/* A job: a render in the background. Any thread may stop or cancel it, until it is finished. */

typedef struct BuddhabrotJob BuddhabrotJob;

/* Starts a still. `earlier` may be NULL; if not, the job goes on from those counts, and takes them
 * over unless it fails. The caller must finish the job. */
BuddhabrotJob *buddhabrot_job_start(const BuddhabrotSettings *settings, BuddhabrotCounts *earlier,
                                    GError **error);

/* Whether the job has ended, waiting up to `seconds` for that. */
gboolean buddhabrot_job_wait(BuddhabrotJob *job, double seconds);

/* From 0 to 1. */
double buddhabrot_job_progress(BuddhabrotJob *job);

/* Such as “noise 1.2%, 12 s left”. Free it with g_free(). Since version 3. */
char *buddhabrot_job_status(BuddhabrotJob *job);

/* The name of the OpenCL device that takes part, or NULL. It is never freed. `part` gets that
 * device's part of the samples. Since version 3. */
const char *buddhabrot_job_device(BuddhabrotJob *job, double *part);

/* The next thing that the user should hear of, such as why a GPU was left out or a save failed; or
 * NULL. Ask until there is none, also after the end. Free it with g_free(). Since version 2. */
char *buddhabrot_job_take_notice(BuddhabrotJob *job);

/* Ends the job soon, and keeps what is there. */
void buddhabrot_job_stop(BuddhabrotJob *job);

/* Ends the job at once, with BUDDHABROT_ERROR_CANCELLED. */
void buddhabrot_job_cancel(BuddhabrotJob *job);

/* Waits for the end, and frees the job. The caller frees the counts. If only the settings'
 * checkpoint could not be saved, it gives the counts and sets `error` too. */
BuddhabrotCounts *buddhabrot_job_finish(BuddhabrotJob *job, GError **error);

/* Starts and finishes a job. */
BuddhabrotCounts *buddhabrot_render(const BuddhabrotSettings *settings, GError **error);

/* A film: frames that share their samples, with motion blur and held levels. Since version 3. */

typedef struct BuddhabrotFilm BuddhabrotFilm;

/* Gives TRUE if frame `number`, counted from 0, need not be rendered: the program has it already,
 * or has copied frame `twin`, which is the same picture. Giving FALSE with an error ends the film.
 */
typedef gboolean (*BuddhabrotReuseFunc)(int number, int twin, gpointer data, GError **error);

/* Takes a rendered frame. The counts last for this call, and cannot be saved. FALSE ends the film.
 */
typedef gboolean (*BuddhabrotFrameFunc)(int number, const BuddhabrotCounts *counts, gpointer data,
                                        GError **error);

/* `reuse` may be NULL. So may `budgets`, which names a file through which shards and a resumed film
 * agree on the samples that `seconds` or `noise` come to. The caller frees the film, which also
 * cancels it. */
BuddhabrotFilm *buddhabrot_film_new(const BuddhabrotSettings *settings, const char *budgets,
                                    BuddhabrotReuseFunc reuse, BuddhabrotFrameFunc take,
                                    gpointer data, GError **error);
void buddhabrot_film_free(BuddhabrotFilm *film);

/* Works on, waiting up to `seconds`, and calls the two functions on this thread. It gives FALSE
 * after the last frame, or with an error. */
gboolean buddhabrot_film_step(BuddhabrotFilm *film, double seconds, GError **error);

/* As those of a job, for the whole film. */
double buddhabrot_film_progress(const BuddhabrotFilm *film);
char *buddhabrot_film_status(const BuddhabrotFilm *film);
char *buddhabrot_film_take_notice(BuddhabrotFilm *film);

/* A picture: counts that are smoothed, toned and coloured. */

typedef struct BuddhabrotPicture BuddhabrotPicture;

/* `look` may be NULL, for the counts' own settings; if not, it may differ from those only in what
 * needs no new samples. The caller frees the picture, which does not need the counts. */
BuddhabrotPicture *buddhabrot_picture_new(const BuddhabrotCounts *counts,
                                          const BuddhabrotSettings *look, GError **error);
void buddhabrot_picture_free(BuddhabrotPicture *picture);

int buddhabrot_picture_width(const BuddhabrotPicture *picture);
int buddhabrot_picture_height(const BuddhabrotPicture *picture);

/* sRGB red, green, blue and straight alpha, from 0 to 1, for each pixel from the top left. They
 * stay the picture's. */
const float *buddhabrot_picture_pixels(const BuddhabrotPicture *picture);

/* Takes `rows` rows of such pixels from row `first` on. They last for this call. FALSE ends the
 * picture. */
typedef gboolean (*BuddhabrotRowsFunc)(int first, int rows, const float *pixels, gpointer data,
                                       GError **error);

/* Gives the pixels of buddhabrot_picture_new() to `take`, from the top down and on this thread, so
 * that a poster is never whole in memory. Since version 3. */
gboolean buddhabrot_picture_stream(const BuddhabrotCounts *counts, const BuddhabrotSettings *look,
                                   BuddhabrotRowsFunc take, gpointer data, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(BuddhabrotFilm, buddhabrot_film_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BuddhabrotSettings, buddhabrot_settings_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BuddhabrotCounts, buddhabrot_counts_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BuddhabrotPicture, buddhabrot_picture_free)

G_END_DECLS
