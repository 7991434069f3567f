#include "film/frame-renderer.h"

#include "film/key-levels.h"
#include "film/sample-plan.h"
#include "film/shutter.h"
#include "render/needs.h"
#include "render/still.h"
#include "settings/film.h"

#include <math.h>

/* A frame that takes this many times its seconds, and a little more, does without its last samples.
 */
static const double MOST_OVERRUN = 2;
static const double GRACE_SECONDS = 0.5;

typedef struct {
  BbSamplePlan plan;
  int slice_bits;
} Reference;

struct BbFrameRenderer {
  BbSettings film;
  char *budgets;
  BbReferences *references;
  Reference ready[3]; /* the first, which a loop comes back to; an odd one; an even one */
  BbKeyLevels key_levels;
  BbRecord *spare;
  /* Of the present frame: */
  int position;
  BbSettings frame;
  BbBlending blending;
};

BbFrameRenderer *bb_frame_renderer_new(const BbSettings *film, const char *budgets) {
  BbFrameRenderer *renderer = g_new0(BbFrameRenderer, 1);
  renderer->film = *film;
  renderer->budgets = g_strdup(budgets);
  renderer->references = bb_references_new(&renderer->film);
  return renderer;
}

void bb_frame_renderer_free(BbFrameRenderer *renderer) {
  if (!renderer)
    return;
  for (gsize i = 0; i < G_N_ELEMENTS(renderer->ready); i++)
    bb_map_free(renderer->ready[i].plan.map);
  bb_references_free(renderer->references);
  bb_record_free(renderer->spare);
  g_free(renderer->budgets);
  g_free(renderer);
}

void bb_frame_renderer_give_back(BbFrameRenderer *renderer, BbRecord *record) {
  bb_record_free(renderer->spare);
  renderer->spare = record;
  if (bb_film_changes(&renderer->film, BB_RESAMPLES | BB_LIMIT))
    g_clear_pointer(&renderer->spare, bb_record_free);
}

static const Reference *reference_for(BbFrameRenderer *renderer, int number, BbJob *job,
                                      GError **error) {
  Reference *reference = &renderer->ready[number ? 1 + number % 2 : 0];
  if (reference->plan.map && reference->plan.number == number)
    return reference;
  const BbPilotViews pilot_views = bb_references_pilot_views(renderer->references, number);
  reference->plan.number = number;
  if (!bb_sample_plan_prepare(&reference->plan, &pilot_views, &renderer->film, renderer->budgets,
                              job, error))
    return NULL;
  reference->slice_bits =
      bb_shutter_bits(&renderer->film, pilot_views.position, reference->plan.samples);
  return reference;
}

/* Of a frame's samples: those that are done, and those that are being drawn. */
typedef struct {
  double before, size;
} Part;

static void scale_to_frame(BbProgress *progress, gconstpointer data) {
  const Part *part = data;
  progress->noise = 0; /* that of a part says little */
  progress->fraction = part->before + part->size * progress->fraction;
  if (progress->seconds_left >= 0)
    progress->seconds_left += MAX(1 - part->before - part->size, 0) / part->size *
                              (progress->seconds + progress->seconds_left);
}

/* One reference frame's part of the frame, which comes after the part `before`. */
static BbRecord *draw_part(BbFrameRenderer *renderer, const Reference *reference, double before,
                           double part, BbJob *job, GError **error) {
  BbValues values = renderer->frame.values;
  bb_references_adapt(renderer->references, reference->plan.number, &values);
  const double all = bb_sample_plan_samples(&reference->plan, &values);
  values.samples = MAX(round(all * (before + part)) - round(all * before), 1);
  values.seconds = values.seconds > 0 ? MOST_OVERRUN * values.seconds * part + GRACE_SECONDS : 0;
  values.noise = 0;
  BbShutter shutter;
  const gboolean blurs = bb_shutter_init(&shutter, &renderer->film, renderer->position,
                                         reference->slice_bits, &values);
  BbRecord *record = bb_sample_plan_record(&reference->plan, &values, job, error);
  if (record) {
    record->current.fixed_weight = shutter.gain;
    if (blurs)
      record->current.method.settled2 = MIN(record->current.method.settled2, shutter.settled2);
    const BbDrawing drawing = blurs ? bb_shutter_drawing(&shutter) : (BbDrawing){0};
    BbRounds rounds;
    bb_rounds_init(&rounds, job, record);
    rounds.drawing = blurs ? &drawing : NULL;
    rounds.scale_progress = scale_to_frame;
    rounds.data = &(Part){before, part};
    bb_rounds_draw(&rounds);
  }
  return record;
}

static BbRecord *render_frame(BbJob *job, gpointer data, GError **error) {
  BbFrameRenderer *renderer = data;
  const BbBlending *blending = &renderer->blending;
  const BbSettings *film = &renderer->film;
  if (film->values.levels == BB_LEVELS_KEYS && bb_film_changes(film, BB_RESAMPLES) &&
      !bb_key_levels_hold(&renderer->key_levels, film,
                          bb_film_time(&film->values, renderer->position), renderer->budgets, job,
                          &renderer->frame.values, error))
    return NULL;
  g_autoptr(BbRecord) record = g_steal_pointer(&renderer->spare);
  for (int i = record ? blending->count : 0;
       i < blending->count && !(record && bb_halted(bb_job_stop_signal(job))); i++) {
    const Reference *reference = reference_for(renderer, blending->references[i], job, error);
    BbRecord *part = reference ? draw_part(renderer, reference, i ? blending->parts[0] : 0,
                                           blending->parts[i], job, error)
                               : NULL;
    if (!part)
      return NULL;
    if (!record)
      record = part;
    else
      bb_record_blend(record, part, bb_halted(bb_job_stop_signal(job)) ? 0 : blending->parts[i]);
  }
  if (record)
    record->settings = renderer->frame;
  return g_steal_pointer(&record);
}

BbJob *bb_frame_renderer_start(BbFrameRenderer *renderer, int number, GError **error) {
  renderer->position = bb_film_twin(&renderer->film.values, number);
  bb_film_frame(&renderer->film, renderer->position, &renderer->frame);
  renderer->blending = bb_references_blending(renderer->references, renderer->position);
  const BbValues *values = &renderer->frame.values;
  if (!renderer->blending.count)
    return bb_job_start(&renderer->frame, NULL, error);
  const guint64 counts = bb_histogram_bytes(values) + bb_cascade_bytes(values);
  return bb_render_check(values, (renderer->blending.count - 1) * counts, error)
             ? bb_job_launch(bb_job_new(), render_frame, renderer)
             : NULL;
}
