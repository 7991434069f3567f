#include "render/reel.h"

#include "render/shots.h"
#include "settings/film.h"

#include <math.h>

/* A shot's pilot has the budget of up to this many frames' own. */
enum { MOST_BUDGETS = 4 };

struct BbReel {
  BbSettings film;
  BbShot shot; /* that of the last frame to be started; at first empty */
  BbSharedPilot pilot;
};

BbReel *bb_reel_new(const BbSettings *film) {
  BbReel *reel = g_new0(BbReel, 1);
  reel->film = *film;
  return reel;
}

void bb_reel_free(BbReel *reel) {
  if (reel)
    bb_map_free(reel->pilot.map);
  g_free(reel);
}

static gboolean counts_change(const BbSettings *film) {
  for (int i = 0; i < bb_table_size; i++)
    if (film->moves[i] && (bb_table[i].flags & (BB_RESAMPLES | BB_LIMIT)))
      return TRUE;
  return FALSE;
}

/* Where only the look moves, each frame has the counts of the still. */
static void enter_shot(BbReel *reel, int number) {
  reel->shot = bb_shot_around(&reel->film, number < reel->shot.end ? 0 : reel->shot.end, number);
  const int length = reel->shot.end - reel->shot.first;
  BbSharedPilot *pilot = &reel->pilot;
  bb_map_free(pilot->map);
  const int different = counts_change(&reel->film) ? length : 1;
  *pilot = (BbSharedPilot){.count = MIN(different, BB_MAX_PILOT_VIEWS),
                           .budgets = MIN(different, MOST_BUDGETS)};
  for (int i = 0; i < pilot->count; i++) {
    BbSettings frame;
    bb_film_frame(&reel->film, reel->shot.first + (2 * i + 1) * length / (2 * pilot->count),
                  &frame);
    pilot->views[i] = frame.values;
    pilot->views[i].samples *= pilot->budgets;
    pilot->views[i].seconds *= pilot->budgets;
    pilot->views[i].noise /= sqrt(pilot->budgets);
  }
}

BbJob *bb_reel_start(BbReel *reel, int number, GError **error) {
  BbSettings frame;
  bb_film_frame(&reel->film, number, &frame);
  if (number < reel->shot.first || number >= reel->shot.end)
    enter_shot(reel, number);
  return reel->shot.end - reel->shot.first > 1 ? bb_job_start_shared(&frame, &reel->pilot, error)
                                               : bb_job_start(&frame, NULL, error);
}
