/* The one loop over a film's frames. It takes this shard's frames in their order, renders those
 * that its output lacks, and hands them to it. The output makes files, a video or layers of them.
 * The driver never blocks for longer than it is told, so a dialog can run it from its main loop. */
#pragma once

#include "render/job.h"

/* Frames are counted from 0. Both functions are called from bb_film_driver_step(), and an error
 * from either ends the film. */
typedef struct {
  /* Gives TRUE if the output can do without rendering frame `number`: because an earlier run has
   * left it, or because it has copied frame `twin`, which is the same picture. It may be NULL. */
  gboolean (*reuse)(int number, int twin, gpointer data, GError **error);
  /* The record lasts for this call, and can be neither saved nor continued. */
  gboolean (*take)(int number, const BbRecord *record, gpointer data, GError **error);
  gpointer data;
} BbFrameOutput;

typedef struct BbFilmDriver BbFilmDriver;

/* `budgets` names the file of budget.h, or is NULL. */
BbFilmDriver *bb_film_driver_new(const BbSettings *film, const char *budgets, BbFrameOutput output);

/* It cancels a frame that is being rendered. */
void bb_film_driver_free(BbFilmDriver *driver);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BbFilmDriver, bb_film_driver_free)

/* Works on, waiting up to `seconds`. FALSE after the last frame, after a stop, and with an error.
 */
gboolean bb_film_driver_step(BbFilmDriver *driver, double seconds, GError **error);

/* Ends the present frame early. The output still gets that one, but no other. */
void bb_film_driver_stop(BbFilmDriver *driver);

/* The job of the frame that is being rendered, to ask for snapshots; or NULL. */
BbJob *bb_film_driver_job(const BbFilmDriver *driver);

/* The fraction and the times are those of the whole film. */
BbProgress bb_film_driver_progress(const BbFilmDriver *driver);

/* Such as “Frame 3 of 24, 12 s left”. The caller frees it. */
char *bb_film_driver_status(const BbFilmDriver *driver);

/* As bb_job_take_notice(), but what frame after frame has to say comes only once. */
char *bb_film_driver_take_notice(BbFilmDriver *driver);
