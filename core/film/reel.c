#include "film/reel.h"

#include "film/anchors.h"
#include "film/budget.h"
#include "film/shutter.h"
#include "render/needs.h"
#include "render/script.h"
#include "sampling/veil.h"
#include "settings/film.h"

#include <math.h>

/* An anchor is timed for this part of a frame's seconds, within bounds. */
static const double TIMED_PART = 0.25;
static const double LEAST_TIMED = 0.1;
static const double MOST_TIMED = 5;
static const double SAMPLING_PART = 0.95; /* of a frame's seconds */
/* A frame that takes this many times its seconds does without its last samples. */
static const double MOST_OVERRUN = 2;

/* An anchor that is ready. */
typedef struct {
  int number;
  BbMap *map; /* without a veil, which each frame measures */
  double veil_samples;
  BbLimits limits;
  double samples; /* that reach them */
  int slice_bits;
} Anchor;

struct BbReel {
  BbSettings film;
  char *budgets;
  BbAnchors *anchors; /* NULL for a still */
  Anchor ready[3];    /* the first, which a loop comes back to; an odd one; an even one */
  BbRecord *spare;
  /* Of the present frame: */
  int position;
  BbSettings frame;
  BbBlending blending;
};

BbReel *bb_reel_new(const BbSettings *film, const char *budgets) {
  BbReel *reel = g_new0(BbReel, 1);
  reel->film = *film;
  reel->budgets = g_strdup(budgets);
  reel->anchors = film->values.frames > 1 ? bb_anchors_new(&reel->film) : NULL;
  return reel;
}

void bb_reel_free(BbReel *reel) {
  if (!reel)
    return;
  for (gsize i = 0; i < G_N_ELEMENTS(reel->ready); i++)
    bb_map_free(reel->ready[i].map);
  bb_anchors_free(reel->anchors);
  bb_record_free(reel->spare);
  g_free(reel->budgets);
  g_free(reel);
}

void bb_reel_give_back(BbReel *reel, BbRecord *record) {
  bb_record_free(reel->spare);
  reel->spare = record;
  if (bb_film_changes(&reel->film, BB_RESAMPLES | BB_LIMIT))
    g_clear_pointer(&reel->spare, bb_record_free);
}

/* With `stages` negative, as many as the limits repay. Gives how many it ran. */
static int learn_map(BbJob *job, const BbOutlook *outlook, int stages, Anchor *anchor) {
  BbOutlook wide = *outlook;
  wide.views->samples *= wide.budgets;
  wide.views->seconds *= wide.budgets;
  wide.views->noise /= sqrt(wide.budgets);
  g_autoptr(BbPilot) pilot =
      bb_pilot_new(wide.views, wide.count, bb_script_pool(job), bb_script_stop(job));
  int done = 0;
  while (stages < 0 ? bb_pilot_step(pilot) : done < stages && bb_pilot_run_stage(pilot))
    done++;
  bb_map_free(anchor->map);
  anchor->map = bb_pilot_bare_map(pilot);
  anchor->veil_samples = bb_pilot_veil_samples(pilot) / wide.budgets;
  return done;
}

/* With no samples yet. */
static BbRecord *record_by(const Anchor *anchor, const BbValues *values, BbJob *job,
                           GError **error) {
  g_autoptr(BbRecord) record = bb_record_new(&(BbSettings){.values = *values});
  record->map = bb_map_copy(anchor->map);
  if (record->map->cascade.used)
    bb_measure_veil(record->map, values, anchor->veil_samples, bb_script_pool(job),
                    bb_script_stop(job));
  if (!(record->histogram = bb_histogram_new(values, error)))
    return NULL;
  bb_cascade_attach(record->histogram, &record->map->cascade, NULL);
  return g_steal_pointer(&record);
}

/* The samples that the anchor's own frame has at its limits; 0 after a failure. */
static double try_out(const BbReel *reel, const Anchor *anchor, BbValues values, BbJob *job,
                      GError **error) {
  const double seconds = values.seconds;
  if (values.noise == 0)
    values.seconds = MIN(seconds, CLAMP(TIMED_PART * seconds, LEAST_TIMED, MOST_TIMED));
  g_autoptr(BbRecord) record = record_by(anchor, &values, job, error);
  if (!record)
    return 0;
  record->settings.density_only = reel->film.density_only || values.noise == 0;
  bb_script_draw(job, record, NULL, 0, 0);
  const double scale = values.noise > 0 ? 1 : SAMPLING_PART * seconds / MAX(record->seconds, 1e-6);
  return CLAMP(floor((double)bb_record_samples(record) * scale), 1,
               values.samples > 0 ? values.samples : 1e15);
}

static gboolean prepare(const BbReel *reel, Anchor *anchor, BbJob *job, GError **error) {
  const BbOutlook outlook = bb_anchors_outlook(reel->anchors, anchor->number);
  const BbValues *own = outlook.views;
  const gboolean timed = own->seconds > 0 || own->noise > 0;
  BbBudget budget = {-1, own->samples};
  const gboolean known =
      !timed || bb_budget_read(reel->budgets, &reel->film, anchor->number, &budget);
  if (own->sampler == BB_SAMPLER_UNIFORM) {
    anchor->map = bb_map_new_even();
    budget.stages = 0;
  } else {
    budget.stages = learn_map(job, &outlook, budget.stages, anchor);
  }
  if (!known && (budget.samples = try_out(reel, anchor, *own, job, error)) == 0)
    return FALSE;
  if (!known && !bb_halted(bb_script_stop(job))) {
    const int stages = budget.stages;
    budget = bb_budget_agree(reel->budgets, &reel->film, anchor->number, budget);
    if (budget.stages != stages)
      learn_map(job, &outlook, budget.stages, anchor);
  }
  anchor->limits = bb_limits_of(own);
  anchor->samples = budget.samples;
  anchor->slice_bits = bb_shutter_bits(&reel->film, outlook.position, budget.samples);
  return TRUE;
}

static const Anchor *anchor_for(BbReel *reel, int number, BbJob *job, GError **error) {
  Anchor *anchor = &reel->ready[number ? 1 + number % 2 : 0];
  if (anchor->map && anchor->number == number)
    return anchor;
  g_clear_pointer(&anchor->map, bb_map_free);
  anchor->number = number;
  if (prepare(reel, anchor, job, error))
    return anchor;
  g_clear_pointer(&anchor->map, bb_map_free);
  return NULL;
}

/* A whole frame's, whose limits may have moved since the anchor. */
static double samples_for(const Anchor *anchor, const BbValues *frame) {
  const double timed =
      frame->seconds > 0 ? anchor->samples * frame->seconds / anchor->limits.seconds
      : frame->noise > 0 ? anchor->samples * pow(anchor->limits.noise / frame->noise, 2)
                         : INFINITY;
  return MIN(timed, frame->samples > 0 ? frame->samples : 1e15);
}

/* One anchor's part of the frame, which comes after the part `before`. */
static BbRecord *draw_part(BbReel *reel, const Anchor *anchor, double before, double part,
                           BbJob *job, GError **error) {
  BbValues values = reel->frame.values;
  bb_anchors_adapt(reel->anchors, anchor->number, &values);
  const double all = samples_for(anchor, &values);
  values.samples = MAX(round(all * (before + part)) - round(all * before), 1);
  values.seconds = values.seconds > 0 ? MOST_OVERRUN * values.seconds * part + LEAST_TIMED : 0;
  values.noise = 0;
  BbShutter shutter;
  const gboolean blurs =
      bb_shutter_init(&shutter, &reel->film, reel->position, anchor->slice_bits, &values);
  BbRecord *record = record_by(anchor, &values, job, error);
  if (record) {
    record->settings.density_only = TRUE;
    record->weights[0] = shutter.gain;
    const BbDrawing drawing = blurs ? bb_shutter_drawing(&shutter) : (BbDrawing){0};
    bb_script_draw(job, record, blurs ? &drawing : NULL, before, part);
  }
  return record;
}

static BbRecord *render_frame(BbJob *job, gpointer data, GError **error) {
  BbReel *reel = data;
  const BbBlending *blending = &reel->blending;
  g_autoptr(BbRecord) record = g_steal_pointer(&reel->spare);
  for (int i = record ? blending->count : 0;
       i < blending->count && !(record && bb_halted(bb_script_stop(job))); i++) {
    const Anchor *anchor = anchor_for(reel, blending->anchors[i], job, error);
    BbRecord *part =
        anchor ? draw_part(reel, anchor, i ? blending->parts[0] : 0, blending->parts[i], job, error)
               : NULL;
    if (!part)
      return NULL;
    if (!record)
      record = part;
    else
      bb_record_blend(record, part, bb_halted(bb_script_stop(job)) ? 0 : blending->parts[i]);
  }
  if (record)
    record->settings = reel->frame;
  return g_steal_pointer(&record);
}

BbJob *bb_reel_start(BbReel *reel, int number, GError **error) {
  if (!reel->anchors)
    return bb_job_start(&reel->film, NULL, error);
  reel->position = bb_film_twin(&reel->film.values, number);
  bb_film_frame(&reel->film, reel->position, &reel->frame);
  reel->blending = bb_anchors_blending(reel->anchors, reel->position);
  const BbValues *values = &reel->frame.values;
  if (!reel->blending.count)
    return bb_job_start(&reel->frame, NULL, error);
  const guint64 counts = bb_histogram_bytes(values) + bb_cascade_bytes(values);
  return bb_render_check(values, (reel->blending.count - 1) * counts, error)
             ? bb_job_start_script(render_frame, reel)
             : NULL;
}
