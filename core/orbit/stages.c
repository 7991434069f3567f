#include "orbit/stages.h"

enum { LONG_STAGES_FROM = 256 };

static int in_periods(int steps) {
  return (steps + BB_MIN_PERIOD - 1) / BB_MIN_PERIOD * BB_MIN_PERIOD;
}

/* An orbit that has settled is known in a stage's first steps, but holds its lane to the end. So a
 * short stage goes before each long one, and takes those out. */
static int stage_end(const BbScene *scene, int done, int last_length) {
  int end = done + (done < 8 ? 4 : in_periods(done / 2));
  /* Doubles mean a zoom, where few orbits leave in the first steps. */
  if (scene->formula.skip_interior && !scene->formula.single)
    end = done ? MAX(end, done + 4 * BB_MIN_PERIOD) : 2 * BB_MIN_PERIOD;
  if (done >= LONG_STAGES_FROM)
    end = done + in_periods(last_length > done / 8 ? MAX(done / 32, 3 * BB_MIN_PERIOD) : done / 3);
  const BbBand *band = bb_band_of(&scene->bands, done + 1);
  int band_end = band[1].first - 1;
  return end + (end - done) / 2 >= band_end ? band_end : end;
}

int bb_stages(const BbScene *scene, BbStageSpan stages[BB_MOST_STAGES]) {
  int count = 0;
  for (int done = 0, length = 0; done < scene->formula.limit; done += length) {
    length = stage_end(scene, done, length) - done;
    stages[count++] =
        (BbStageSpan){done, length, scene->formula.skip_interior && length >= LONG_STAGES_FROM};
  }
  return count;
}
