/* The test is a pipeline of stages of growing length, each with a queue before it. Stages also end
 * where bands do, so the orbits that escape in one are alike in length and in channels, and can be
 * replayed together just as they come. */
#include "orbit/tracer.h"

#include "kernel/cycle.h"
#include "orbit/stages.h"

enum {
  SLICE = 192,     /* the most orbits in one call of a kernel */
  FULL_GROUP = 64, /* a multiple of what any kernel tests side by side */
  /* The interior is looked for once for each doubling of the period. */
  FIRST_PERIOD = 4,
  PERIODS = 11,
};

typedef struct {
  int done, length;
  gboolean looks_seldom;
  const BbBand *band;
  int period; /* if not 0, the stage takes no steps, and only drops the interior of this period */
  BbOrbitList waiting, escaped;
} Stage;

struct BbTracer {
  const BbScene *scene;
  const BbHalt *halt;
  BbFate *fates;
  BbDrawFunc draw;
  gpointer data;
  BbReplayQueue *queue;
  BbOrbitList settled;
  int stages;
  /* The last one's queue takes the orbits that reach the limit. */
  Stage stage[BB_MOST_STAGES + PERIODS + 1];
};

static void add_stage(BbTracer *tracer, BbStageSpan span, int period) {
  const BbScene *scene = tracer->scene;
  Stage *stage = &tracer->stage[tracer->stages++];
  *stage = (Stage){span.done, span.length, span.looks_seldom,
                   bb_band_of(&scene->bands, span.done + 1), period};
  bb_list_init(&stage->waiting, 2 * SLICE, scene->formula.single);
  bb_list_init(&stage->escaped, SLICE + BB_BUNDLE, scene->formula.single);
  for (int i = 0; i < (int)stage->escaped.stride; i++) {
    bb_list_set(&stage->escaped, BB_FIELD_LEAD, i, scene->bands.skip);
    bb_list_set(&stage->escaped, BB_FIELD_REPEATS, i, 1);
  }
}

/* A search for the interior costs some ten periods, so it waits until an orbit has cost more. Those
 * who ask for fates want to know how long an orbit takes to settle. */
static gboolean is_time_for(const BbTracer *tracer, int period, int done) {
  const BbScene *scene = tracer->scene;
  return scene->formula.skip_interior && scene->kernel->drop_interior && !tracer->fates &&
         period < FIRST_PERIOD << PERIODS && done >= 16 * period &&
         scene->formula.limit - done >= 32 * period;
}

BbTracer *bb_tracer_new(const BbScene *scene, const BbHalt *halt, BbFate *fates, BbDrawFunc draw,
                        gpointer data) {
  const gboolean single = scene->formula.single;
  BbTracer *tracer = g_new(BbTracer, 1);
  *tracer = (BbTracer){scene, halt, fates, draw, data, bb_replay_queue_new(single, draw, data)};
  bb_list_init(&tracer->settled, SLICE, single);
  BbStageSpan spans[BB_MOST_STAGES];
  const int count = bb_stages(scene, spans);
  for (int s = 0, period = FIRST_PERIOD; s < count; s++) {
    for (; is_time_for(tracer, period, spans[s].done); period *= 2)
      add_stage(tracer, (BbStageSpan){spans[s].done}, period);
    add_stage(tracer, spans[s], 0);
  }
  bb_list_init(&tracer->stage[tracer->stages].waiting, SLICE, single);
  return tracer;
}

void bb_tracer_free(BbTracer *tracer) {
  if (!tracer)
    return;
  for (int i = 0; i <= tracer->stages; i++) {
    g_free(tracer->stage[i].waiting.data);
    g_free(tracer->stage[i].escaped.data);
  }
  g_free(tracer->settled.data);
  bb_replay_queue_free(tracer->queue);
  g_free(tracer);
}

static void queue_cycle(BbTracer *tracer, const BbOrbit *orbit, const BbOrbit *cycle, int entry,
                        int period, BbStretch stretch) {
  for (int kind = 0; kind < BB_PIECES; kind++) {
    const BbPiece piece = bb_piece_of(kind, stretch.lead, stretch.end, entry, period);
    bb_replay_queue_put(tracer->queue, kind == BB_WAY_IN ? orbit : cycle,
                        (BbStretch){piece.lead, piece.end, stretch.channels}, piece.repeats);
  }
}

/* Empties a list of orbits that will not escape: `settled` in a cycle, or at the limit. */
static void take_trapped(BbTracer *tracer, BbOrbitList *list, int entry) {
  const BbBand *band = bb_band_of(&tracer->scene->bands, 0);
  for (int i = 0; (band->stretches || tracer->fates) && i < list->count; i++) {
    const BbOrbit orbit = bb_list_orbit(list, i);
    const BbOrbit cycle = {{orbit.at[BB_AXIS_CR], orbit.at[BB_AXIS_CI],
                            bb_list_get(list, BB_FIELD_ZR, i), bb_list_get(list, BB_FIELD_ZI, i)},
                           orbit.label};
    const int period = list == &tracer->settled ? (int)bb_list_get(list, BB_FIELD_END, i) : 0;
    if (tracer->fates)
      tracer->fates[(int)orbit.label] = (BbFate){0, entry + period};
    for (int s = 0; s < band->stretches; s++)
      queue_cycle(tracer, &orbit, &cycle, entry, period, band->stretch[s]);
  }
  list->count = 0;
}

/* Those from `first` on are new. Lists are taken from the top, so the rest needs no moving. */
static void take_escaped(BbTracer *tracer, Stage *stage, int first, gboolean all) {
  BbOrbitList *list = &stage->escaped;
  for (int i = first; (stage->band->stretches || tracer->fates) && i < list->count; i++) {
    const BbOrbit orbit = bb_list_orbit(list, i);
    const int escape = (int)bb_list_get(list, BB_FIELD_END, i);
    if (tracer->fates)
      tracer->fates[(int)orbit.label] = (BbFate){escape, escape};
    for (int s = 0; s < stage->band->stretches; s++)
      bb_replay_queue_put(tracer->queue, &orbit, stage->band->stretch[s], 1);
  }
  const gboolean draws = tracer->draw && stage->band->escaping &&
                         stage->done + stage->length > tracer->scene->bands.skip;
  const int kept = all || !draws ? 0 : list->count % BB_BUNDLE;
  if (draws && list->count > kept)
    tracer->draw((BbSlice){list, kept, list->count - kept}, stage->band->escaping, tracer->data);
  list->count = kept;
}

static void run_stage(BbTracer *tracer, Stage *stage, int count) {
  const BbScene *scene = tracer->scene;
  const BbStage outlets = {stage->done,     stage->length,    &stage[1].waiting,
                           &stage->escaped, &tracer->settled, stage->looks_seldom};
  const int first_escaped = stage->escaped.count;
  stage->waiting.count -= count;
  if (stage->done >= FULL_GROUP && bb_halted(tracer->halt))
    return;
  const BbSlice orbits = {&stage->waiting, stage->waiting.count, count};
  if (stage->period) {
    scene->kernel->drop_interior(orbits, stage->period, &stage->escaped, &stage[1].waiting);
    return;
  }
  scene->kernel->advance(&scene->formula, orbits, &outlets, tracer->halt);
  take_escaped(tracer, stage, first_escaped, FALSE);
  take_trapped(tracer, &tracer->settled, stage->done);
  if (stage + 1 == tracer->stage + tracer->stages)
    take_trapped(tracer, &stage[1].waiting, scene->formula.limit);
}

/* Runs stages from this one on, as long as each has enough to do. No queue then holds a slice. */
static void flow(BbTracer *tracer, Stage *stage) {
  for (; stage < tracer->stage + tracer->stages; stage++) {
    int least = stage->done < FULL_GROUP ? 2 * FULL_GROUP : FULL_GROUP;
    if (stage->waiting.count < least)
      return;
    run_stage(tracer, stage, MIN(stage->waiting.count / FULL_GROUP * FULL_GROUP, SLICE));
  }
}

void bb_tracer_feed(BbTracer *tracer, BbSeeds *seeds) {
  BbOrbitList *queue = &tracer->stage[0].waiting;
  for (int done = 0; done < seeds->count;) {
    int count = MIN(seeds->count - done, SLICE - queue->count);
    tracer->scene->kernel->admit(&tracer->scene->formula, seeds, done, count, queue);
    flow(tracer, tracer->stage);
    done += count;
  }
  seeds->count = 0;
}

void bb_tracer_drain(BbTracer *tracer) {
  for (Stage *stage = tracer->stage; stage < tracer->stage + tracer->stages; stage++) {
    if (stage->waiting.count)
      run_stage(tracer, stage, stage->waiting.count);
    take_escaped(tracer, stage, stage->escaped.count, TRUE);
    flow(tracer, stage + 1);
  }
  bb_replay_queue_drain(tracer->queue);
}
