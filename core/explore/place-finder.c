/* Places are proposed where a trial render of the view has contrast, or at a small copy of the
 * figure. Each gets a trial render of its own, and is judged by its detail and by how little it
 * correlates with the places that were given before. */
#include "explore/place-finder.h"

#include "explore/trial.h"
#include "image/structure.h"
#include "orbit/view.h"
#include "settings/check.h"

#include <math.h>

enum { GRID = 24, CELLS = GRID * GRID, MOST_TRIES = 4, COPY_EVERY = 4, NEAREST_COPIES = 5 };

/* A trial can be short, since a place is only to be told from haze. */
static const double TRIAL_SECONDS = 0.08;
static const double AMPLE_DETAIL = 0.15;
static const double GOOD_SCORE = 0.3;
static const double MAGNIFICATIONS[] = {3, 8, 4.5, 14, 6};

/* A picture's coarse brightness, less its mean, with a length of 1. */
typedef struct {
  float cells[GRID][GRID];
} Pattern;

struct BbPlaceFinder {
  BbValues values; /* of the view that places are sought in */
  GRand *rand;
  GArray *copies; /* BbCopy */
  GArray *given;  /* Pattern */
  double contrast[CELLS];
  int proposed;
};

static Pattern pattern_of(const BbField *field) {
  g_autofree float *means = bb_field_means(field, GRID, GRID, 1);
  Pattern pattern = {0};
  for (int k = 0; k < field->channels; k++) {
    float total = 0;
    for (int i = 0; i < CELLS; i++)
      total += means[i * field->channels + k];
    for (int i = 0; i < CELLS && total > 0; i++)
      pattern.cells[i / GRID][i % GRID] += sqrtf(means[i * field->channels + k] / total);
  }
  float sum = 0;
  float squares = G_MINFLOAT;
  for (int i = 0; i < CELLS; i++)
    sum += pattern.cells[i / GRID][i % GRID];
  for (int i = 0; i < CELLS; i++) {
    float *cell = &pattern.cells[i / GRID][i % GRID];
    *cell -= sum / CELLS;
    squares += *cell * *cell;
  }
  for (int i = 0; i < CELLS; i++)
    pattern.cells[i / GRID][i % GRID] /= sqrtf(squares);
  return pattern;
}

/* The greatest correlation, of all flips and quarter turns. */
static double likeness(const Pattern *a, const Pattern *b) {
  double most = 0;
  for (int way = 0; way < 8; way++) {
    double sum = 0;
    for (int i = 0; i < CELLS; i++) {
      const int x = way & 1 ? GRID - 1 - i % GRID : i % GRID;
      const int y = way & 2 ? GRID - 1 - i / GRID : i / GRID;
      sum += a->cells[i / GRID][i % GRID] * (way & 4 ? b->cells[x][y] : b->cells[y][x]);
    }
    most = MAX(most, sum);
  }
  return most;
}

/* Gives the view's detail. */
static double look_at(const BbValues *values, double seconds, Pattern *pattern) {
  g_autoptr(BbRecord) record = bb_render_trial(values, seconds);
  g_autoptr(BbField) field = record ? bb_record_field(record) : NULL;
  *pattern = field ? pattern_of(field) : (Pattern){0};
  return field ? bb_measure_structure(field, &record->settings.values).detail : 0;
}

static void measure_contrast(BbPlaceFinder *finder, const Pattern *view) {
  for (int y = 1; y < GRID - 1; y++)
    for (int x = 1; x < GRID - 1; x++) {
      double *contrast = &finder->contrast[y * GRID + x];
      for (int i = 0; i < 9; i++)
        *contrast += fabsf(view->cells[y - 1 + i / 3][x - 1 + i % 3] - view->cells[y][x]);
      *contrast *= *contrast;
    }
}

BbPlaceFinder *bb_place_finder_new(const BbValues *values, guint32 seed) {
  BbPlaceFinder *finder = g_new(BbPlaceFinder, 1);
  *finder = (BbPlaceFinder){*values, g_rand_new_with_seed(seed), bb_list_copies(values),
                            g_array_new(FALSE, FALSE, sizeof(Pattern))};
  finder->values.size[0] = finder->values.size[1] = BB_TRIAL_SIDE;
  Pattern view;
  BbPlace better;
  if (look_at(&finder->values, BB_HASTY_SECONDS, &view) < BB_LEAST_DETAIL &&
      bb_find_place(values, &better)) {
    better.span *= 2;
    bb_go_to(&finder->values, better);
    look_at(&finder->values, BB_HASTY_SECONDS, &view);
  }
  measure_contrast(finder, &view);
  g_array_append_val(finder->given, view);
  for (int i = 0; i < 2; i++)
    finder->values.size[i] = values->size[i];
  return finder;
}

void bb_place_finder_free(BbPlaceFinder *finder) {
  if (!finder)
    return;
  g_rand_free(finder->rand);
  g_array_unref(finder->copies);
  g_array_unref(finder->given);
  g_free(finder);
}

/* A cell by its contrast. The cells around it are then less likely. */
static int draw_cell(BbPlaceFinder *finder) {
  double left = 0;
  for (int i = 0; i < CELLS; i++)
    left += finder->contrast[i];
  left *= g_rand_double(finder->rand);
  int cell = 0;
  while (cell < CELLS - 1 && (left -= finder->contrast[cell]) > 0)
    cell++;
  for (int i = 0; i < CELLS; i++)
    if (MAX(ABS(i % GRID - cell % GRID), ABS(i / GRID - cell / GRID)) <= 2)
      finder->contrast[i] /= 20;
  return cell;
}

static BbPlace propose_detail(BbPlaceFinder *finder) {
  BbValues square = finder->values;
  square.size[0] = square.size[1] = GRID;
  const int cell = draw_cell(finder);
  const int row = cell / GRID;
  const double magnification = MAGNIFICATIONS[finder->proposed++ % G_N_ELEMENTS(MAGNIFICATIONS)];
  BbPlace place = {.span = MAX(square.span / magnification, 2 * bb_least_span(&finder->values))};
  bb_view_to_plane(&square, cell % GRID + 0.5, row + 0.5, place.center);
  /* Most figures are symmetric about this axis, and look best from on it. */
  if (fabs(place.center[1]) < place.span / 3)
    place.center[1] = 0;
  return place;
}

static BbPlace propose_copy(const BbPlaceFinder *finder) {
  const int index =
      g_rand_int_range(finder->rand, 0, (int)MIN(finder->copies->len, NEAREST_COPIES));
  const BbPlace place = g_array_index(finder->copies, BbCopy, index).place;
  g_array_remove_index(finder->copies, index);
  return place;
}

/* Moves most of the way to the middle of the picture's bright part. */
static BbPlace centred(BbValues values, const Pattern *pattern) {
  double sum[3] = {0, 0, G_MINFLOAT};
  for (int y = 0; y < GRID; y++)
    for (int x = 0; x < GRID; x++) {
      const double weight = MAX(pattern->cells[y][x], 0);
      sum[0] += weight * (x + 0.5 - GRID / 2.0);
      sum[1] += weight * (y + 0.5 - GRID / 2.0);
      sum[2] += weight;
    }
  const gboolean on_axis = values.center_y == 0;
  BbPlace place = {.span = values.span};
  values.size[0] = values.size[1] = GRID;
  bb_view_to_plane(&values, GRID / 2.0 + 0.8 * sum[0] / sum[2], GRID / 2.0 + 0.8 * sum[1] / sum[2],
                   place.center);
  place.center[1] *= !on_axis;
  return bb_place_rounded(place);
}

gboolean bb_place_finder_next(BbPlaceFinder *finder, BbPlace *place) {
  Pattern chosen = {0};
  double best = 0;
  for (int n = 0; n < MOST_TRIES && best < GOOD_SCORE; n++) {
    const gboolean copies = finder->given->len % COPY_EVERY == 2 && n < 2 && finder->copies->len;
    const BbPlace proposed =
        bb_place_rounded(copies ? propose_copy(finder) : propose_detail(finder));
    BbValues values = finder->values;
    bb_go_to(&values, proposed);
    Pattern pattern;
    const double detail = look_at(&values, copies ? BB_HASTY_SECONDS : TRIAL_SECONDS, &pattern);
    double alike = 0;
    for (guint i = 0; i < finder->given->len; i++)
      alike = MAX(alike, likeness(&pattern, &g_array_index(finder->given, Pattern, i)));
    const double score = pow(MIN(detail / AMPLE_DETAIL, 1), 2) * (1.01 - alike * alike);
    if (score > best) {
      best = score;
      chosen = pattern;
      *place = copies ? proposed : centred(values, &pattern);
    }
  }
  if (best > 0)
    g_array_append_val(finder->given, chosen);
  return best > 0;
}
