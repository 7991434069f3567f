/* The functions of release 1.0 whose work has moved, for the programs that call them. */
#include "density/tally.h"
#include "device/cpu.h"
#include "orbit/shelves.h"
#include "render/meter.h"
#include "render/pace.h"

/* A device with a pool of its own. */
typedef struct {
  BbDevice device;
  BbDevice *cpu;
  BbPool *pool;
} Crew;

void bb_crew_draw(BbCrew *crew, BbRound round) {
  ((Crew *)crew)->cpu->draw(((Crew *)crew)->cpu, round);
}

void bb_crew_deposit(BbCrew *crew) {
  ((Crew *)crew)->cpu->deposit(((Crew *)crew)->cpu);
}

void bb_crew_peek(const BbCrew *crew, const guint32 *cells, int count, double *counts) {
  ((const Crew *)crew)->cpu->peek(((const Crew *)crew)->cpu, cells, count, counts);
}

void bb_crew_free(BbCrew *crew) {
  if (!crew)
    return;
  bb_device_free(((Crew *)crew)->cpu);
  bb_pool_free(((Crew *)crew)->pool);
  g_free(crew);
}

BbCrew *bb_crew_new(const BbValues *values, const BbMap *map, BbHistogram *histogram,
                    const BbHalt *halt) {
  const BbWorkload workload = {values, bb_method_for(values), map, histogram, bb_pool_new(), halt};
  Crew *crew = g_new(Crew, 1);
  *crew = (Crew){{bb_crew_draw, bb_crew_deposit, bb_crew_peek, bb_crew_free},
                 bb_cpu_device_new(&workload),
                 workload.pool};
  return &crew->device;
}

guint64 bb_crew_bytes(const BbValues *values) {
  return bb_cpu_device_bytes(values);
}

BbTally *bb_tally_new(const BbScene *scene, BbHistogram *histogram, gsize memory,
                      const BbHalt *halt) {
  return bb_accumulator_new(scene, histogram, memory, NULL, halt);
}

void bb_tally_free(BbTally *tally) {
  bb_accumulator_free(tally);
}

void bb_tally_draw(BbTally *tally, const BbStream *stream, BbRound round, guint64 position,
                   int count) {
  bb_accumulator_draw(tally, stream, round, position, count);
}

void bb_tally_drain(BbTally *tally) {
  bb_accumulator_drain(tally);
}

void bb_tally_peek(const BbTally *tally, const guint32 *cells, int count, double *counts) {
  bb_accumulator_peek(tally, cells, count, counts);
}

void bb_tally_deposit(BbTally *tally, gsize first, gsize end) {
  bb_accumulator_deposit(tally, first, end);
}

void bb_pace_init(BbPace *pace, const BbValues *values) {
  bb_scheduler_init(pace, values);
}

void bb_pace_note(BbPace *pace, BbRound round, double seconds) {
  bb_scheduler_note(pace, round, seconds);
}

gboolean bb_pace_next(const BbPace *pace, const BbRecord *record, double seconds, BbRound *round) {
  return bb_scheduler_next(pace, record, seconds, round);
}

BbProgress bb_pace_progress(const BbPace *pace, const BbRecord *record, double seconds) {
  return bb_scheduler_progress(pace, record, seconds);
}

BbMeter *bb_meter_new(const BbHistogram *histogram, double samples, double noise) {
  return bb_noise_estimator_new(histogram, samples, noise);
}

void bb_meter_free(BbMeter *meter) {
  bb_noise_estimator_free(meter);
}

double bb_meter_read(BbMeter *meter, const BbCrew *crew, double samples) {
  return bb_noise_estimator_read(meter, crew, samples);
}

BbShelves *bb_shelves_new(gboolean single, BbDrawFunc draw, gpointer data) {
  return bb_replay_queue_new(single, draw, data);
}

void bb_shelves_free(BbShelves *shelves) {
  bb_replay_queue_free(shelves);
}

void bb_shelves_put(BbShelves *shelves, const BbOrbit *orbit, BbStretch stretch, int repeats) {
  bb_replay_queue_put(shelves, orbit, stretch, repeats);
}

void bb_shelves_drain(BbShelves *shelves) {
  bb_replay_queue_drain(shelves);
}
