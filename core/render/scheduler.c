#include "render/scheduler.h"

#include "render/picture-noise.h"

#include <math.h>

/* Counts are only whole between rounds, so a stop or a snapshot waits this long. */
static const double ROUND_SECONDS = 0.2;
/* Longer rounds put a box's samples closer together, which is kinder to the cache. So where nobody
 * asks for snapshots, they grow with the time spent. */
static const double ROUND_PER_SPENT = 0.5;
static const double LONGEST_UNWATCHED_ROUND = 0.8;
/* A round ends with a few long orbits that leave most lanes idle; it should last many of them. */
static const double SECONDS_PER_ITERATION = 1e-7;
/* A device's overhead is to be a small part of a round, within reason. */
static const double ROUND_PER_OVERHEAD = 12;
static const double LONGEST_ROUND_FOR_OVERHEAD = 2;
static const double FIRST_ROUND_ITERATIONS = 2e7;

void bb_scheduler_init(BbScheduler *scheduler, const BbValues *values) {
  *scheduler = (BbScheduler){.values = values};
  scheduler->bits = CLAMP(ilogb(FIRST_ROUND_ITERATIONS / bb_longest_orbit(values)), 2, 10);
}

void bb_scheduler_note(BbScheduler *scheduler, BbRound round, double seconds) {
  scheduler->bits = MAX(scheduler->bits, round.bits);
  scheduler->samples = 0.6 * scheduler->samples + ldexp(1, round.bits);
  scheduler->spent += seconds;
  scheduler->time = 0.6 * scheduler->time + seconds;
}

static double rate_of(const BbScheduler *scheduler) {
  return scheduler->time > 0 ? scheduler->samples / scheduler->time : 0;
}

static double noise_of(const BbScheduler *scheduler, const BbRecord *record) {
  return scheduler->smoothed ? record->smoothed_noise : record->noise;
}

static double decay_of(const BbScheduler *scheduler) {
  return scheduler->smoothed ? BB_SMOOTHED_DECAY : 0.5;
}

static double samples_for_noise(const BbScheduler *scheduler, const BbRecord *record) {
  const double ratio = noise_of(scheduler, record) / scheduler->values->noise;
  return (double)bb_record_samples(record) * (pow(ratio, 1 / decay_of(scheduler)) - 1);
}

static gboolean limit_reached(const BbScheduler *scheduler, const BbRecord *record,
                              double seconds) {
  const BbValues *values = scheduler->values;
  return (values->seconds > 0 && seconds > 0.995 * values->seconds - 0.0005) ||
         (noise_of(scheduler, record) > 0 && noise_of(scheduler, record) <= values->noise &&
          !scheduler->doubts_noise);
}

gboolean bb_scheduler_next(const BbScheduler *scheduler, const BbRecord *record, double seconds,
                           BbRound *round) {
  const BbValues *values = scheduler->values;
  const BbRange gap = bb_record_first_gap(record, bb_wanted_range(values));
  const double samples = (double)bb_record_samples(record);
  if (gap.first == gap.end || (samples > 0 && limit_reached(scheduler, record, seconds)))
    return FALSE;
  double size = ldexp(1, scheduler->bits + 1);
  if (scheduler->time > 0) {
    double time = MAX(ROUND_SECONDS, SECONDS_PER_ITERATION * bb_longest_orbit(values));
    time = MAX(time, MIN(ROUND_PER_OVERHEAD * scheduler->overhead, LONGEST_ROUND_FOR_OVERHEAD));
    if (!scheduler->watched)
      time = MAX(time, MIN(ROUND_PER_SPENT * scheduler->spent,
                           MIN(LONGEST_UNWATCHED_ROUND, values->checkpoint_seconds)));
    if (values->seconds > 0)
      time = MIN(time, values->seconds - seconds);
    size = MIN(size, time * rate_of(scheduler));
  }
  if (values->noise > 0 && noise_of(scheduler, record) > 0)
    size = MIN(size, MAX(samples_for_noise(scheduler, record), samples / 16));
  if (values->noise > 0 && scheduler->smoothed && samples > 0) /* which is foreseen less well */
    size = MIN(size, samples / 2);
  int bits = ilogb(MAX(size, BB_BUNDLE));
  while (gap.first & ((1ULL << bits) - 1) || gap.end - gap.first < 1ULL << bits)
    bits--;
  *round = (BbRound){gap.first, bits};
  return TRUE;
}

static void consider(BbProgress *progress, double fraction, double seconds_left) {
  progress->fraction = CLAMP(fraction, progress->fraction, 1);
  if (isfinite(seconds_left) &&
      (progress->seconds_left < 0 || seconds_left < progress->seconds_left))
    progress->seconds_left = MAX(seconds_left, 0);
}

BbProgress bb_scheduler_progress(const BbScheduler *scheduler, const BbRecord *record,
                                 double seconds) {
  const BbValues *values = scheduler->values;
  const double samples = (double)bb_record_samples(record);
  const double rate = rate_of(scheduler);
  const double per_sample = rate > 0 ? 1 / rate : INFINITY;
  BbProgress progress = {
      0, samples, seconds, noise_of(scheduler, record), -1, rate, decay_of(scheduler)};
  if (values->seconds > 0)
    consider(&progress, seconds / values->seconds, values->seconds - seconds);
  if (values->samples > 0) {
    BbRange wanted = bb_wanted_range(values);
    double all = (double)(wanted.end - wanted.first);
    consider(&progress, samples / all, (all - samples) * per_sample);
  }
  if (values->noise > 0 && noise_of(scheduler, record) > 0) {
    double more = samples_for_noise(scheduler, record);
    consider(&progress, samples / (samples + more), more * per_sample);
  }
  return progress;
}
