#include "preview/variator.h"

#include "base/threads.h"
#include "image/structure.h"
#include "kernel/random.h"
#include "render/still.h"
#include "settings/check.h"

/* All variations get a hasty picture first, and then better ones. */
static const double PASS_SECONDS[] = {0.06, 0.3, 1.5};
static const double LEAST_ZOOM_SECONDS = 0.15;
static const double CLEAN = 0.02;
static const double POLL_SECONDS = 0.01;
enum { PASSES = G_N_ELEMENTS(PASS_SECONDS), MOST_TRIES = 4 };

typedef struct {
  BbValues values;
  BbVariation variation;
  int size[2]; /* 0: rest */
  int number;
} Order;

struct Variator {
  GThread *thread;
  GSourceFunc ready;
  gpointer data;

  /* Under the mutex: */
  GMutex mutex;
  GCond wake;
  gboolean quits;
  Order order;
  PreviewImage *images[VARIATIONS];

  /* The thread's own: */
  Order present;
  BbValues varied[VARIATIONS];
  gboolean clean[VARIATIONS];
  BbRecord *record; /* the latest, which variations of the colour share */
  int record_pass;
};

static gboolean is_outdated(Variator *self) {
  bb_lock(&self->mutex);
  const gboolean outdated = self->quits || self->order.number != self->present.number;
  bb_unlock(&self->mutex);
  return outdated;
}

static BbSettings settings_for(const Variator *self, const BbValues *values, int pass) {
  BbSettings settings = {.values = *values};
  BbValues *small = &settings.values;
  memcpy(small->size, self->present.size, sizeof small->size);
  small->samples = 0;
  small->seconds = MAX(PASS_SECONDS[pass], bb_is_zoom(small) ? LEAST_ZOOM_SECONDS : 0);
  small->noise = bb_is_zoom(small) ? CLEAN / 3 : CLEAN;
  small->frames = small->shard[0] = small->shard[1] = 1;
  return settings;
}

/* Leaves the counts of these values in `record`, or else gives FALSE. */
static gboolean render(Variator *self, const BbValues *values, int pass) {
  BbSettings settings = settings_for(self, values, pass);
  if (self->record && self->record_pass >= pass &&
      !bb_settings_difference(&settings, &self->record->settings, BB_RESAMPLES))
    return TRUE;
  g_clear_pointer(&self->record, bb_record_free);
  settings.values.device = BB_DEVICE_CPU;
  BbJob *job = bb_settings_finish(&settings, NULL) ? bb_job_start(&settings, NULL, NULL) : NULL;
  if (!job)
    return FALSE;
  while (!bb_job_wait(job, POLL_SECONDS))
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

/* One with nothing to see is drawn again. */
static gboolean invent(Variator *self, int index) {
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

static void deliver(Variator *self, int index, int pass) {
  const BbRecord *record = self->record;
  g_autoptr(BbField) field = bb_record_field(record);
  g_autoptr(PreviewImage) image =
      preview_image_develop(field, &self->varied[index], (Viewing){0}, NULL);
  image->final = self->clean[index] =
      pass == PASSES - 1 || (record->noise > 0 && record->noise <= record->settings.values.noise);
  bb_lock(&self->mutex);
  if (self->order.number == self->present.number) {
    preview_image_free(self->images[index]);
    self->images[index] = g_steal_pointer(&image);
  }
  bb_unlock(&self->mutex);
  self->ready(self->data);
}

static gboolean take_order(Variator *self) {
  bb_lock(&self->mutex);
  while (!self->quits && self->order.number == self->present.number)
    bb_wait_until(&self->wake, &self->mutex, G_MAXINT64);
  self->present = self->order;
  const gboolean quits = self->quits;
  bb_unlock(&self->mutex);
  return !quits;
}

static gpointer run(gpointer data) {
  Variator *self = data;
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

Variator *variator_new(GSourceFunc ready, gpointer data) {
  Variator *self = g_new0(Variator, 1);
  self->ready = ready;
  self->data = data;
  g_mutex_init(&self->mutex);
  g_cond_init(&self->wake);
  self->thread = g_thread_new("buddhabrot-variations", run, self);
  return self;
}

void variator_start(Variator *variator, const BbValues *values, BbVariation variation, int width,
                    int height) {
  bb_lock(&variator->mutex);
  const int number = variator->order.number + 1;
  variator->order =
      values ? (Order){*values, variation, {width, height}, number} : (Order){.number = number};
  for (int i = 0; i < VARIATIONS; i++)
    g_clear_pointer(&variator->images[i], preview_image_free);
  g_cond_signal(&variator->wake);
  bb_unlock(&variator->mutex);
}

void variator_free(Variator *variator) {
  if (!variator)
    return;
  bb_lock(&variator->mutex);
  variator->quits = TRUE;
  bb_unlock(&variator->mutex);
  variator_start(variator, NULL, (BbVariation){0}, 0, 0);
  g_thread_join(variator->thread);
  bb_record_free(variator->record);
  g_mutex_clear(&variator->mutex);
  g_cond_clear(&variator->wake);
  g_free(variator);
}

PreviewImage *variator_take(Variator *variator, int index) {
  bb_lock(&variator->mutex);
  PreviewImage *image = g_steal_pointer(&variator->images[index]);
  bb_unlock(&variator->mutex);
  return image;
}
