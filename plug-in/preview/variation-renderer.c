#include "preview/variation-renderer.h"

#include "explore/place-finder.h"
#include "image/structure.h"
#include "kernel/random.h"
#include "preview/worker.h"
#include "render/still.h"
#include "settings/check.h"

/* All variations get a hasty picture first, and then better ones. */
static const double PASS_SECONDS[] = {0.06, 0.3, 1.5};
static const double CLEAN = 0.02;
enum { PASSES = G_N_ELEMENTS(PASS_SECONDS), MOST_TRIES = 4 };

typedef struct {
  BbValues values;
  BbVariation variation;
  int size[2]; /* 0: rest */
  int number;
} Order;

struct VariationRenderer {
  Worker worker;

  /* Under the worker's mutex: */
  Order order;
  PreviewImage *images[VARIATIONS];

  /* The thread's own: */
  Order present;
  BbValues varied[VARIATIONS];
  gboolean clean[VARIATIONS];
  BbRecord *record; /* the latest, which variations of the colour share */
  int record_pass;
  BbPlaceFinder *finder;
};

static gboolean is_outdated(VariationRenderer *self) {
  bb_lock(&self->worker.mutex);
  const gboolean outdated = self->worker.quits || self->order.number != self->present.number;
  bb_unlock(&self->worker.mutex);
  return outdated;
}

/* Leaves the counts of these values in `record`, or else gives FALSE. */
static gboolean render(VariationRenderer *self, const BbValues *values, int pass) {
  BbSettings settings =
      preview_settings(values, self->present.size[0], self->present.size[1], PASS_SECONDS[pass],
                       bb_is_zoom(values) ? CLEAN / 3 : CLEAN);
  settings.values.frames = 1;
  if (self->record && self->record_pass >= pass &&
      !bb_settings_difference(&settings, &self->record->settings, BB_RESAMPLES))
    return TRUE;
  g_clear_pointer(&self->record, bb_record_free);
  BbJob *job = bb_settings_finish(&settings, NULL) ? bb_job_start(&settings, NULL, NULL) : NULL;
  if (!job)
    return FALSE;
  while (!bb_job_wait(job, WORKER_POLL_SECONDS))
    if (is_outdated(self))
      bb_job_cancel(job);
  self->record = bb_job_finish(job, NULL);
  self->record_pass = pass;
  return self->record != NULL;
}

static gboolean is_dull(const BbRecord *record) {
  g_autoptr(BbField) field = bb_record_field(record);
  return record->noise == 0 || bb_is_haze(field, &record->settings.values);
}

static gboolean find_place(VariationRenderer *self, int index) {
  const BbValues *values = &self->present.values;
  if (index == 0) {
    bb_place_finder_free(self->finder);
    self->finder = bb_place_finder_new(values, self->present.variation.seed);
  }
  BbPlace place;
  if (!bb_place_finder_next(self->finder, &place))
    return FALSE;
  self->varied[index] = *values;
  bb_go_to(&self->varied[index], place);
  return render(self, &self->varied[index], 0);
}

/* One with nothing to see is drawn again. */
static gboolean invent(VariationRenderer *self, int index) {
  if (!self->present.variation.varies)
    return find_place(self, index);
  gboolean rendered = FALSE;
  for (int n = 0; n < MOST_TRIES && !is_outdated(self); n++) {
    BbVariation variation = self->present.variation;
    variation.seed = (guint32)bb_random(variation.seed, index * MOST_TRIES + n);
    self->varied[index] = bb_variation_of(&self->present.values, variation);
    rendered = render(self, &self->varied[index], 0);
    if (rendered && !is_dull(self->record))
      break;
  }
  return rendered;
}

static void deliver(VariationRenderer *self, int index, int pass) {
  const BbRecord *record = self->record;
  g_autoptr(BbField) field = bb_record_field(record);
  g_autoptr(PreviewImage) image =
      preview_image_develop(field, &self->varied[index], (Viewing){0}, NULL);
  image->final = self->clean[index] =
      pass == PASSES - 1 || (record->noise > 0 && record->noise <= record->settings.values.noise);
  bb_lock(&self->worker.mutex);
  if (self->order.number == self->present.number) {
    preview_image_free(self->images[index]);
    self->images[index] = g_steal_pointer(&image);
  }
  bb_unlock(&self->worker.mutex);
  self->worker.ready(self->worker.data);
}

static gboolean take_order(VariationRenderer *self) {
  bb_lock(&self->worker.mutex);
  while (!self->worker.quits && self->order.number == self->present.number)
    worker_sleep(&self->worker);
  self->present = self->order;
  const gboolean quits = self->worker.quits;
  bb_unlock(&self->worker.mutex);
  return !quits;
}

static gpointer run(gpointer data) {
  VariationRenderer *self = data;
  while (take_order(self))
    for (int pass = 0; pass < PASSES && self->present.size[0]; pass++)
      for (int index = 0; index < VARIATIONS && !is_outdated(self); index++)
        if (pass ? !self->clean[index] && render(self, &self->varied[index], pass)
                 : invent(self, index))
          deliver(self, index, pass);
        else
          self->clean[index] = TRUE;
  return NULL;
}

VariationRenderer *variation_renderer_new(GSourceFunc ready, gpointer data) {
  VariationRenderer *self = g_new0(VariationRenderer, 1);
  worker_start(&self->worker, run, self, ready, data);
  return self;
}

void variation_renderer_start(VariationRenderer *renderer, const BbValues *values,
                              BbVariation variation, int width, int height) {
  bb_lock(&renderer->worker.mutex);
  const int number = renderer->order.number + 1;
  renderer->order =
      values ? (Order){*values, variation, {width, height}, number} : (Order){.number = number};
  for (int i = 0; i < VARIATIONS; i++)
    g_clear_pointer(&renderer->images[i], preview_image_free);
  worker_wake_and_unlock(&renderer->worker);
}

void variation_renderer_free(VariationRenderer *renderer) {
  if (!renderer)
    return;
  worker_stop(&renderer->worker);
  for (int i = 0; i < VARIATIONS; i++)
    preview_image_free(renderer->images[i]);
  bb_record_free(renderer->record);
  bb_place_finder_free(renderer->finder);
  g_free(renderer);
}

PreviewImage *variation_renderer_take(VariationRenderer *renderer, int index) {
  bb_lock(&renderer->worker.mutex);
  PreviewImage *image = g_steal_pointer(&renderer->images[index]);
  bb_unlock(&renderer->worker.mutex);
  return image;
}
