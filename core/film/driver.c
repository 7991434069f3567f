#include "film/driver.h"

#include "base/error.h"
#include "film/frame-renderer.h"
#include "render/report.h"
#include "settings/film.h"

#include <math.h>

struct BbFilmDriver {
  BbValues film;
  BbFrameOutput output;
  BbFrameRenderer *renderer;
  BbJob *job;
  int number;         /* of the present frame; −1 before the first */
  int done, rendered; /* frames that the output has, and those of them that were rendered now */
  gboolean ended;     /* no further frame is to be begun */
  gint64 start;
  GQueue notices;
  char *last_notice;
};

BbFilmDriver *bb_film_driver_new(const BbSettings *film, const char *budgets,
                                 BbFrameOutput output) {
  BbFilmDriver *driver = g_new(BbFilmDriver, 1);
  *driver = (BbFilmDriver){film->values, output, bb_frame_renderer_new(film, budgets), .number = -1,
                           .start = g_get_monotonic_time()};
  return driver;
}

void bb_film_driver_free(BbFilmDriver *driver) {
  if (!driver)
    return;
  if (driver->job) {
    bb_job_cancel(driver->job);
    bb_record_free(bb_job_finish(driver->job, NULL));
  }
  bb_frame_renderer_free(driver->renderer);
  g_queue_clear_full(&driver->notices, g_free);
  g_free(driver->last_notice);
  g_free(driver);
}

static void collect_notices(BbFilmDriver *driver) {
  for (char *notice; (notice = bb_job_take_notice(driver->job));) {
    if (g_strcmp0(notice, driver->last_notice) != 0)
      g_queue_push_tail(&driver->notices, g_strdup(notice));
    g_free(driver->last_notice);
    driver->last_notice = notice;
  }
}

static gboolean finish_frame(BbFilmDriver *driver, GError **error) {
  BbRecord *record = bb_job_finish(g_steal_pointer(&driver->job), error);
  if (!record)
    return FALSE;
  const gboolean taken = driver->output.take(driver->number, record, driver->output.data, error);
  bb_frame_renderer_give_back(driver->renderer, record);
  driver->done++;
  driver->rendered++;
  return taken;
}

static gboolean begin_frame(BbFilmDriver *driver, GError **error) {
  int number = driver->number + 1;
  while (number < driver->film.frames && !bb_film_includes(&driver->film, number))
    number++;
  if (number >= driver->film.frames)
    return FALSE;
  driver->number = number;
  GError *problem = NULL;
  if (driver->output.reuse && driver->output.reuse(number, bb_film_twin(&driver->film, number),
                                                   driver->output.data, &problem)) {
    driver->done++;
    return TRUE;
  }
  if (problem)
    g_propagate_error(error, problem);
  else
    driver->job = bb_frame_renderer_start(driver->renderer, number, error);
  return driver->job != NULL;
}

gboolean bb_film_driver_step(BbFilmDriver *driver, double seconds, GError **error) {
  if (driver->job) {
    const gboolean ready = bb_job_wait(driver->job, seconds);
    collect_notices(driver);
    if (!ready)
      return TRUE;
    driver->ended |= !finish_frame(driver, error);
  }
  driver->ended = driver->ended || !begin_frame(driver, error);
  return !driver->ended;
}

void bb_film_driver_stop(BbFilmDriver *driver) {
  driver->ended = TRUE;
  if (driver->job)
    bb_job_stop(driver->job);
}

BbJob *bb_film_driver_job(const BbFilmDriver *driver) {
  return driver->job;
}

BbProgress bb_film_driver_progress(const BbFilmDriver *driver) {
  const BbValues *film = &driver->film;
  BbProgress progress = driver->job ? bb_job_progress(driver->job) : (BbProgress){0};
  const double all = ceil(film->frames / film->shard[1]);
  const double distinct = film->loop == BB_LOOP_PING_PONG ? floor(all / 2) + 1 : all;
  const double rendered = driver->rendered + progress.fraction;
  const double left = MAX(distinct - driver->done - progress.fraction, 0);
  progress.fraction = 1 - left / distinct;
  progress.seconds = bb_seconds_since(driver->start);
  progress.seconds_left = rendered > 0 ? progress.seconds / rendered * left : -1;
  return progress;
}

char *bb_film_driver_status(const BbFilmDriver *driver) {
  const double seconds_left = bb_film_driver_progress(driver).seconds_left;
  const int frames = (int)driver->film.frames;
  g_autofree char *time = bb_duration_text(seconds_left);
  return seconds_left > 0
             ? g_strdup_printf(_("Frame %d of %d, %s left"), driver->number + 1, frames, time)
             : g_strdup_printf(_("Frame %d of %d"), driver->number + 1, frames);
}

char *bb_film_driver_take_notice(BbFilmDriver *driver) {
  return g_queue_pop_head(&driver->notices);
}
