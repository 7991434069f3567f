#include "render/picture-noise.h"

#include "image/smoother.h"

#include <math.h>

enum { BAND_ROWS = 48, LEAST_BANDS = 4, SAMPLED_PIXELS = 1 << 17, LONGEST_ZOOM = 1024 };

/* Sampling for this many times a measurement's cost earns the next: with a noise limit, or without.
 */
static const double WORK_TO_DECIDE = 5;
static const double WORK_TO_SHOW = 50;
/* These bring the filter's own estimate to the measured difference between renders with other
 * seeds. Where fewer than FEW_PIXELS span the region, an orbit's hits join up into a trail that
 * smoothing leaves, so a wide view's factor grows with the size of its pixels. */
static const double ZOOM_FACTOR = 0.82;
static const double WIDE_FACTOR = 1.4;
static const double FEW_PIXELS = 1000;
static const double COARSE_POWER = 0.35;
/* The raw noise and its model are each uncertain, and may differ by this factor by chance. */
static const double MODEL_SLACK = 1.05;

/* Evenly spaced bands of a field, as one. */
typedef struct {
  BbField field;
  const BbField *whole;
} Bands;

static void read_band_row(const BbField *field, int y, float *row) {
  const BbField *whole = ((const Bands *)field)->whole;
  const int spacing = whole->height / (field->height / BAND_ROWS);
  whole->read_row(whole, y / BAND_ROWS * spacing + (spacing - BAND_ROWS) / 2 + y % BAND_ROWS, row);
}

gboolean bb_judges_smoothed(const BbRecord *record) {
  const BbValues *values = &record->settings.values;
  return !record->settings.density_only && bb_smooths(values, bb_is_zoom(values));
}

static double zoom_noise(const BbField *field, const BbValues *values, BbPool *pool) {
  g_autoptr(BbField) small =
      MAX(field->width, field->height) > LONGEST_ZOOM ? bb_field_copy(field, LONGEST_ZOOM) : NULL;
  const double shrunk = small ? (double)field->width / small->width : 1;
  return ZOOM_FACTOR * bb_smoother_error(small ? small : field, values, pool, &(double){0}) *
         pow(shrunk, BB_SMOOTHED_DECAY);
}

static double wide_noise(const BbField *field, const BbValues *values, double raw, BbPool *pool) {
  if (!bb_smooths(values, FALSE))
    return raw;
  Bands bands = {*field, field};
  bands.field.height = BAND_ROWS * MAX(SAMPLED_PIXELS / BAND_ROWS / field->width, LEAST_BANDS);
  bands.field.read_row = read_band_row;
  double modelled = 0;
  const double error = bb_smoother_error(bands.field.height < field->height ? &bands.field : field,
                                         values, pool, &modelled);
  /* What the grain does not explain of the raw noise is trails and spots, which smoothing leaves.
   */
  const double unexplained = MAX(raw * raw - pow(MODEL_SLACK * modelled, 2), 0);
  const double coarseness =
      MAX(FEW_PIXELS * bb_pixel_side(values) / (values->region.v[1] - values->region.v[0]), 1);
  const double left = WIDE_FACTOR * pow(coarseness, COARSE_POWER) * error;
  return error > 0 ? MIN(sqrt(left * left + unexplained), raw) : raw;
}

double bb_picture_noise_measure(const BbRecord *record, BbPool *pool) {
  BbValues values = record->settings.values;
  values.smooth = MIN(values.smooth, 1); /* more hides the noise, and leaves no less error */
  g_autoptr(BbField) field = bb_record_field(record);
  const BbCascadeFields *cascade = field->cascade;
  if (!cascade)
    return wide_noise(field, &values, record->noise, pool);
  const double zoom = zoom_noise(field, &values, pool);
  return cascade->wide ? zoom + cascade->wide_part *
                                    (wide_noise(cascade->wide, &values, record->noise, pool) - zoom)
                       : zoom;
}

void bb_picture_noise_init(BbPictureNoise *state, const BbRecord *record) {
  const double seconds_per_count =
      record->current.histogram->cascade ? 2e-8 : 2e-9; /* a guess to begin with */
  *state = (BbPictureNoise){(double)bb_record_samples(record), record->smoothed_noise,
                            g_get_monotonic_time(),
                            seconds_per_count * (double)record->current.histogram->size};
}

double bb_picture_noise_read(BbPictureNoise *state, const BbRecord *record, BbDevice *device,
                             BbPool *pool) {
  const double limit = record->settings.values.noise;
  const double samples = (double)bb_record_samples(record);
  const double foreseen = state->noise * pow(state->samples / samples, BB_SMOOTHED_DECAY);
  const gboolean earned =
      samples >= 1.5 * state->samples &&
      bb_seconds_since(state->time) >= state->cost * (limit > 0 ? WORK_TO_DECIDE : WORK_TO_SHOW);
  const gboolean may_end = foreseen > 0 && foreseen <= limit && samples >= 1.1 * state->samples;
  if (record->noise == 0 || (!earned && !may_end))
    return foreseen > 0 ? MAX(foreseen, 1.001 * limit) : 0;
  const gint64 start = g_get_monotonic_time();
  device->deposit(device);
  const double noise = bb_picture_noise_measure(record, pool);
  *state = (BbPictureNoise){samples, noise, g_get_monotonic_time(), bb_seconds_since(start)};
  return noise;
}

gboolean bb_picture_noise_is_fresh(const BbPictureNoise *state, const BbRecord *record) {
  return state->noise > 0 && (double)bb_record_samples(record) < 1.2 * state->samples;
}
