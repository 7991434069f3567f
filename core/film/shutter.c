#include "film/shutter.h"

#include "film/change.h"
#include "settings/film.h"

#include <math.h>

/* Slices are to lie under a pixel apart, within reason. Each one ends with idle lanes. */
static const double LEAST_SLICES = 16;
static const double MOST_SLICES = 512;
static const double GOLDEN_PART = 0.6180339887498949;

static BbValues values_at(const BbSettings *film, const BbValues *frame, double position) {
  BbValues values = *frame;
  bb_film_move(film, bb_film_time(&film->values, position), BB_RESAMPLES, &values);
  values.max_iterations = frame->max_iterations;
  values.min_iterations = frame->min_iterations;
  values.skip = frame->skip;
  values.symmetry = frame->symmetry;
  /* Whether hits are blurred decides how many there are. */
  values.aperture = frame->aperture > 0 ? MAX(values.aperture, 1e-30) : 0;
  values.region = frame->region;
  values.seed = frame->seed;
  return values;
}

/* The shutter is open round the frame's time, as far as the film lasts. */
static void open_round(BbShutter *shutter, double position, double blur) {
  const BbValues *film = &shutter->film->values;
  const double beyond = film->loop == BB_LOOP_NO ? 0 : 1;
  shutter->open = MAX(position - blur / 2, -beyond);
  shutter->close = MIN(position + blur / 2, film->frames - 1 + beyond);
}

static double position_at(const BbShutter *shutter, double step) {
  return shutter->open + (shutter->close - shutter->open) * step / BB_SHUTTER_STEPS;
}

int bb_shutter_bits(const BbSettings *film, double position, double samples) {
  double fastest = 0;
  for (int i = -2; i < 2; i++) {
    const BbValues from = values_at(film, &film->values, position + i / 4.0);
    const BbValues to = values_at(film, &film->values, position + (i + 1) / 4.0);
    fastest = MAX(fastest, 4 * bb_pixels_moved(&from, &to));
  }
  const double blur = bb_settings_moves(film, "motion-blur") ? 1 : film->values.motion_blur;
  return ilogb(MAX(samples / CLAMP(blur * fastest, LEAST_SLICES, MOST_SLICES), 1));
}

static gboolean same_mirror(const BbValues *a, const BbValues *b) {
  BbView first = bb_view_of(a);
  BbView second = bb_view_of(b);
  return first.mirror == second.mirror &&
         (first.mirror != BB_MIRROR_NEARER || first.below_axis == second.below_axis);
}

/* A pixel's counts go as its area. So that all moments weigh the same in the density, those with
 * smaller pixels get as many more samples. */
gboolean bb_shutter_init(BbShutter *shutter, const BbSettings *film, double position, int bits,
                         BbValues *values) {
  *shutter = (BbShutter){film, .gain = 1, .bits = bits};
  if (values->motion_blur == 0 || !bb_film_changes(film, BB_RESAMPLES))
    return FALSE;
  open_round(shutter, position, values->motion_blur);
  const BbMethod own = bb_choose_method(values);
  gboolean unfolds = FALSE;
  gboolean single = own.single;
  shutter->settled2 = own.settled2;
  for (int step = 0; step < BB_SHUTTER_STEPS; step++) {
    const BbValues now = values_at(film, values, position_at(shutter, step + 0.5));
    shutter->below[step + 1] = shutter->below[step] + pow(values->span / now.span, 2);
    const BbMethod method = bb_choose_method(&now);
    unfolds = unfolds || !same_mirror(values, &now);
    single &= method.single;
    shutter->settled2 = MIN(shutter->settled2, method.settled2);
  }
  const double all = shutter->below[BB_SHUTTER_STEPS];
  for (int step = 0; step <= BB_SHUTTER_STEPS; step++)
    shutter->below[step] /= all;
  shutter->gain = all / BB_SHUTTER_STEPS;
  if (unfolds)
    values->mirror = BB_MIRROR_IN_ANY_VIEW;
  if (!single)
    values->precision = BB_PRECISION_DOUBLE;
  shutter->values = *values;
  return TRUE;
}

/* Steps of the golden ratio spread any number of slices evenly. */
static BbValues slice_values(const BbShutter *shutter, guint64 slice) {
  const double part = fmod(0.5 + GOLDEN_PART * (double)slice, 1);
  int step = 0;
  while (shutter->below[step + 1] <= part)
    step++;
  const double *below = shutter->below + step;
  return values_at(shutter->film, &shutter->values,
                   position_at(shutter, step + (part - below[0]) / (below[1] - below[0])));
}

static void draw(gconstpointer data, BbDevice *device, BbRound round, const BbHalt *halt) {
  const BbShutter *shutter = data;
  const guint64 end = round.first + (1ULL << round.bits);
  for (BbRound part = {round.first, MIN(round.bits, shutter->bits)};
       part.first < end && !bb_halted(halt); part.first += 1ULL << part.bits) {
    const BbValues values = slice_values(shutter, part.first >> shutter->bits);
    device->aim(device, &values);
    device->draw(device, part);
  }
}

BbDrawing bb_shutter_drawing(const BbShutter *shutter) {
  return (BbDrawing){slice_values(shutter, 0), draw, shutter};
}
