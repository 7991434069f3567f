#include "preview/flipbook.h"

#include "film/driver.h"
#include "settings/film.h"

enum { EDITIONS = 2, MOST_PAGES = 150 };

static const struct {
  int pages;
  double pixels, seconds;
} PLANS[EDITIONS] = {{36, 4e4, 0.03}, {MOST_PAGES, 1.6e5, 0.15}};

typedef struct {
  BbSettings film;
  PreviewImage *pages[MOST_PAGES];
  int done; /* atomic */
} Edition;

struct Flipbook {
  GThread *thread;
  int quits; /* atomic */
  double frames;
  Edition editions[EDITIONS];
};

static void plan(const BbSettings *film, int number, BbSettings *rough) {
  *rough = *film;
  BbValues *values = &rough->values;
  for (int i = 0; i < bb_table_size; i++)
    rough->moves[i] &=
        !(bb_table[i].flags & BB_LIMIT) && (number || bb_table[i].group != BB_GROUP_FILM);
  const double shrink = sqrt(MIN(PLANS[number].pixels / values->size[0] / values->size[1], 1));
  for (int i = 0; i < 2; i++)
    values->size[i] = MAX((int)lround(values->size[i] * shrink), 1);
  values->frames = MIN(values->frames, PLANS[number].pages);
  values->motion_blur *= number ? values->frames / film->values.frames : 0;
  values->seconds = PLANS[number].seconds;
  values->samples = values->noise = 0;
  values->shard[0] = values->shard[1] = 1;
  values->device = BB_DEVICE_CPU;
}

/* flipbook_page() shows the way back of a ping-pong from the pages of the way there. */
static gboolean is_on_the_way_back(int number, int twin, G_GNUC_UNUSED gpointer data,
                                   G_GNUC_UNUSED GError **error) {
  return twin != number;
}

static gboolean add_page(int number, const BbRecord *record, gpointer data,
                         G_GNUC_UNUSED GError **error) {
  Edition *edition = data;
  g_autoptr(BbField) field = bb_record_field(record);
  edition->pages[number] =
      preview_image_develop(field, &record->settings.values, (Viewing){0}, NULL);
  g_atomic_int_inc(&edition->done);
  return TRUE;
}

static gpointer run(gpointer data) {
  Flipbook *book = data;
  for (Edition *edition = book->editions; edition < book->editions + EDITIONS; edition++) {
    g_autoptr(BbFilmDriver) driver = bb_film_driver_new(
        &edition->film, NULL, (BbFrameOutput){is_on_the_way_back, add_page, edition});
    while (!g_atomic_int_get(&book->quits) && bb_film_driver_step(driver, 0.01, NULL))
      continue;
  }
  return NULL;
}

Flipbook *flipbook_new(const BbSettings *film) {
  Flipbook *book = g_new0(Flipbook, 1);
  book->frames = film->values.frames;
  for (int i = 0; i < EDITIONS; i++)
    plan(film, i, &book->editions[i].film);
  book->thread = g_thread_new("buddhabrot-flipbook", run, book);
  return book;
}

void flipbook_free(Flipbook *book) {
  if (!book)
    return;
  g_atomic_int_set(&book->quits, TRUE);
  g_thread_join(book->thread);
  for (int i = 0; i < EDITIONS * MOST_PAGES; i++)
    preview_image_free(book->editions[i / MOST_PAGES].pages[i % MOST_PAGES]);
  g_free(book);
}

const PreviewImage *flipbook_page(const Flipbook *book, int frame) {
  for (int i = EDITIONS - 1; i >= 0; i--) {
    const Edition *edition = &book->editions[i];
    const BbValues *film = &edition->film.values;
    const double end = film->loop == BB_LOOP_NO ? 1 : 0;
    const int nearest = (int)lround(frame * (film->frames - end) / (book->frames - end));
    const int number = bb_film_twin(film, nearest % (int)film->frames);
    if (number < g_atomic_int_get(&edition->done))
      return edition->pages[number];
  }
  return NULL;
}
