#include "film/reel.h"

#include "film/light-meter.h"
#include "film/shutter.h"
#include "film/source.h"
#include "render/needs.h"
#include "render/still.h"
#include "settings/film.h"

#include <math.h>

/* A frame that takes this many times its seconds, and a little more, does without its last samples.
 */
static const double MOST_OVERRUN = 2;
static const double GRACE_SECONDS = 0.5;

typedef struct {
  BbSource source;
  int slice_bits;
} Anchor;

struct BbReel {
  BbSettings film;
  char *budgets;
  BbAnchors *anchors;
  Anchor ready[3]; /* the first, which a loop comes back to; an odd one; an even one */
  BbLightMeter meter;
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
  reel->anchors = bb_anchors_new(&reel->film);
  return reel;
}

void bb_reel_free(BbReel *reel) {
  if (!reel)
    return;
  for (gsize i = 0; i < G_N_ELEMENTS(reel->ready); i++)
    bb_map_free(reel->ready[i].source.map);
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

static const Anchor *anchor_for(BbReel *reel, int number, BbJob *job, GError **error) {
  Anchor *anchor = &reel->ready[number ? 1 + number % 2 : 0];
  if (anchor->source.map && anchor->source.number == number)
    return anchor;
  const BbOutlook outlook = bb_anchors_outlook(reel->anchors, number);
  anchor->source.number = number;
  if (!bb_source_prepare(&anchor->source, &outlook, &reel->film, reel->budgets, job, error))
    return NULL;
  anchor->slice_bits = bb_shutter_bits(&reel->film, outlook.position, anchor->source.samples);
  return anchor;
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

/* One anchor's part of the frame, which comes after the part `before`. */
static BbRecord *draw_part(BbReel *reel, const Anchor *anchor, double before, double part,
                           BbJob *job, GError **error) {
  BbValues values = reel->frame.values;
  bb_anchors_adapt(reel->anchors, anchor->source.number, &values);
  const double all = bb_source_samples(&anchor->source, &values);
  values.samples = MAX(round(all * (before + part)) - round(all * before), 1);
  values.seconds = values.seconds > 0 ? MOST_OVERRUN * values.seconds * part + GRACE_SECONDS : 0;
  values.noise = 0;
  BbShutter shutter;
  const gboolean blurs =
      bb_shutter_init(&shutter, &reel->film, reel->position, anchor->slice_bits, &values);
  BbRecord *record = bb_source_record(&anchor->source, &values, job, error);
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
  BbReel *reel = data;
  const BbBlending *blending = &reel->blending;
  const BbSettings *film = &reel->film;
  if (film->values.levels == BB_LEVELS_KEYS && bb_film_changes(film, BB_RESAMPLES) &&
      !bb_light_meter_read(&reel->meter, film, bb_film_time(&film->values, reel->position),
                           reel->budgets, job, &reel->frame.values, error))
    return NULL;
  g_autoptr(BbRecord) record = g_steal_pointer(&reel->spare);
  for (int i = record ? blending->count : 0;
       i < blending->count && !(record && bb_halted(bb_job_stop_signal(job))); i++) {
    const Anchor *anchor = anchor_for(reel, blending->anchors[i], job, error);
    BbRecord *part =
        anchor ? draw_part(reel, anchor, i ? blending->parts[0] : 0, blending->parts[i], job, error)
               : NULL;
    if (!part)
      return NULL;
    if (!record)
      record = part;
    else
      bb_record_blend(record, part, bb_halted(bb_job_stop_signal(job)) ? 0 : blending->parts[i]);
  }
  if (record)
    record->settings = reel->frame;
  return g_steal_pointer(&record);
}

BbJob *bb_reel_start(BbReel *reel, int number, GError **error) {
  reel->position = bb_film_twin(&reel->film.values, number);
  bb_film_frame(&reel->film, reel->position, &reel->frame);
  reel->blending = bb_anchors_blending(reel->anchors, reel->position);
  const BbValues *values = &reel->frame.values;
  if (!reel->blending.count)
    return bb_job_start(&reel->frame, NULL, error);
  const guint64 counts = bb_histogram_bytes(values) + bb_cascade_bytes(values);
  return bb_render_check(values, (reel->blending.count - 1) * counts, error)
             ? bb_job_launch(bb_job_new(), render_frame, reel)
             : NULL;
}
