#include "api/objects.h"

#include "film/driver.h"

struct BuddhabrotFilm {
  BbFilmDriver *driver;
  BuddhabrotReuseFunc reuse;
  BuddhabrotFrameFunc take;
  gpointer data;
};

static gboolean reuse_frame(int number, int twin, gpointer data, GError **error) {
  const BuddhabrotFilm *film = data;
  return film->reuse && film->reuse(number, twin, film->data, error);
}

static gboolean take_frame(int number, const BbRecord *record, gpointer data, GError **error) {
  const BuddhabrotFilm *film = data;
  return film->take(number, (const BuddhabrotCounts *)record, film->data, error);
}

BuddhabrotFilm *buddhabrot_film_new(const BuddhabrotSettings *settings, const char *budgets,
                                    BuddhabrotReuseFunc reuse, BuddhabrotFrameFunc take,
                                    gpointer data, GError **error) {
  REQUIRE(settings && take);
  BuddhabrotSettings copy = *settings;
  if (!buddhabrot_settings_complete(&copy, error))
    return NULL;
  BuddhabrotFilm *film = g_new(BuddhabrotFilm, 1);
  *film = (BuddhabrotFilm){
      bb_film_driver_new(&copy.core, budgets, (BbFrameOutput){reuse_frame, take_frame, film}),
      reuse, take, data};
  return film;
}

void buddhabrot_film_free(BuddhabrotFilm *film) {
  if (film)
    bb_film_driver_free(film->driver);
  g_free(film);
}

gboolean buddhabrot_film_step(BuddhabrotFilm *film, double seconds, GError **error) {
  REQUIRE(film);
  return bb_film_driver_step(film->driver, bb_api_seconds(seconds), error);
}

double buddhabrot_film_progress(const BuddhabrotFilm *film) {
  return film ? bb_film_driver_progress(film->driver).fraction : 0;
}

char *buddhabrot_film_status(const BuddhabrotFilm *film) {
  return film ? bb_film_driver_status(film->driver) : NULL;
}

char *buddhabrot_film_take_notice(BuddhabrotFilm *film) {
  return film ? bb_film_driver_take_notice(film->driver) : NULL;
}
