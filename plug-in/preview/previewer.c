/* A preview is rendered progressively, in passes that each take far longer than the last. Each pass
 * starts afresh, since a longer render also learns a better map. The passes end once the picture is
 * clean. */
#include "preview/previewer.h"

#include "image/smoother.h"
#include "image/structure.h"
#include "preview/density-cache.h"
#include "preview/worker.h"
#include "render/still.h"

static const struct {
  double seconds;
  int most_pixels;
} PASSES[] = {{0.06, 90000}, {0.4, 1000000}, {3, 4000000}, {30, 4000000}};

/* A zoom has little contrast, and the tone stretches that. */
static const double CLEAN = 0.015;
static const double CLEAN_ZOOM = 0.005;
static const double SNAPSHOT_SECONDS = 0.8;

typedef struct {
  BbValues values;
  int width, height;
  Viewing viewing;
} Request;

struct Previewer {
  Worker worker;

  /* Under the worker's mutex: */
  gboolean asked, pauses;
  Request request;
  BbField *given_field;
  BbValues given_values;
  PreviewImage *image;

  /* The thread's own: */
  Request present;
  Density *density; /* the latest, which may be of other values than the present ones */
  GQueue cache;
  gboolean paused, rests, needs_developing;
  BbJob *job;
  int pass;
  double next_snapshot;
};

static double clean_enough(const BbValues *values) {
  return bb_is_zoom(values) ? CLEAN_ZOOM : CLEAN;
}

static void drop_job(Previewer *self) {
  if (!self->job)
    return;
  bb_job_cancel(self->job);
  bb_record_free(bb_job_finish(g_steal_pointer(&self->job), NULL));
}

static gboolean is_actual(const Request *request) {
  return request->viewing.crop[2] > 0;
}

/* It counts as the last pass. */
static void start_actual(Previewer *self) {
  BbSettings settings = {.values = self->present.values};
  settings.values.shard[0] = settings.values.shard[1] = 1;
  settings.values.device = BB_DEVICE_CPU;
  self->pass = G_N_ELEMENTS(PASSES) - 1;
  self->next_snapshot = SNAPSHOT_SECONDS / 2;
  self->job = bb_job_start(&settings, NULL, NULL);
}

static void start_pass(Previewer *self, int pass) {
  const Request *request = &self->present;
  if (self->paused)
    return;
  if (is_actual(request)) {
    start_actual(self);
    return;
  }
  const double shrink =
      sqrt(MIN(1, PASSES[pass].most_pixels / ((double)request->width * request->height)));
  const BbSettings settings = preview_settings(
      &request->values, (int)(request->width * shrink), (int)(request->height * shrink),
      PASSES[pass].seconds, clean_enough(&request->values));
  self->pass = pass;
  self->next_snapshot = pass ? MAX(1.5 * PASSES[pass - 1].seconds, SNAPSHOT_SECONDS) : INFINITY;
  self->job = bb_job_start(&settings, NULL, NULL);
}

static void set_density(Previewer *self, Density *density) {
  if (density_serves(self->density, &density->values) || is_actual(&self->present))
    density_free(self->density);
  else
    density_cache_put(&self->cache, self->density);
  self->density = density;
  self->needs_developing = TRUE;
}

static void take_samples(Previewer *self, BbField *field, const BbProgress *progress, int pass) {
  Density *density = density_new(field, &self->present.values);
  density->trial = (Trial){progress->samples, progress->noise, progress->rate,
                           (double)field->width * field->height, progress->decay};
  density->pass = pass;
  set_density(self, density);
}

static void follow_request(Previewer *self, const Request *request) {
  const gboolean resized =
      is_actual(request)
          ? bb_settings_difference(&(BbSettings){.values = request->values},
                                   &(BbSettings){.values = self->present.values}, BB_LIMIT) != NULL
          : request->width != self->present.width || request->height != self->present.height;
  const gboolean same = bb_same_counts(&request->values, &self->present.values);
  const gboolean zoom = bb_is_zoom(&request->values);
  /* The noise that was measured is that of the picture as it was smoothed then, and without that it
   * needs more samples. */
  const gboolean rejudged =
      bb_smooths(&request->values, zoom) < bb_smooths(&self->present.values, zoom);
  self->present = *request;
  self->needs_developing = TRUE;
  if (same && (self->rests || ((self->job || self->density) && !resized && !rejudged)))
    return;
  drop_job(self);
  Density *earlier = same ? NULL : density_cache_take(&self->cache, &request->values);
  if (earlier)
    set_density(self, earlier);
  const Density *density = density_serves(self->density, &request->values) ? self->density : NULL;
  self->rests = density && density->given;
  if (density && !same && (self->rests || density->field->width == request->width))
    self->pass = MAX(density->pass, 0);
  else
    start_pass(self, density ? 1 : 0);
}

/* Waits a little for the job, and takes what it has. */
static void follow_job(Previewer *self) {
  const gboolean ended = bb_job_wait(self->job, WORKER_POLL_SECONDS);
  const BbProgress progress = bb_job_progress(self->job);
  if (!ended) {
    BbField *snapshot = bb_job_take_snapshot(self->job);
    if (snapshot)
      take_samples(self, snapshot, &progress, self->pass - 1);
    if (progress.seconds >= self->next_snapshot) {
      bb_job_request_snapshot(self->job, G_MAXINT);
      self->next_snapshot = 1.3 * progress.seconds + SNAPSHOT_SECONDS;
    }
    return;
  }
  g_autoptr(BbRecord) record = bb_job_finish(g_steal_pointer(&self->job), NULL);
  g_autoptr(BbField) whole = bb_record_field(record);
  take_samples(self, bb_field_copy(whole, G_MAXINT), &progress, self->pass);
}

static gboolean needs_another_pass(const Previewer *self) {
  const int next = self->pass + 1;
  if (self->job || self->paused || self->rests || !self->density || next == G_N_ELEMENTS(PASSES))
    return FALSE;
  const gboolean full_size =
      (double)self->present.width * self->present.height <= PASSES[self->pass].most_pixels;
  /* A view that stays dark for seconds is not worth the last pass. */
  const double noise = self->density->trial.noise;
  return noise > 0 ? !full_size || noise > clean_enough(&self->present.values)
                   : next + 1 < (int)G_N_ELEMENTS(PASSES);
}

static void develop(Previewer *self) {
  const BbValues *values = &self->present.values;
  self->needs_developing = FALSE;
  Density *density = self->density;
  if (!density_serves(density, values))
    return;
  /* The log tone depends on the number of hits, so it takes those that the render will have. */
  const double samples = density->given || is_actual(&self->present)
                             ? 0
                             : forecast_from(&density->trial, values).samples;
  if (samples > 0)
    density->field->hits_per_density = density->sketch->hits_per_density =
        bb_hits_per_density(values, samples);
  PreviewImage *image =
      preview_image_develop(density->field, values, self->present.viewing, &density->smoother);
  image->sketch = bb_field_copy(density->sketch, G_MAXINT);
  image->trial = density->trial;
  image->final = !self->job && !needs_another_pass(self);
  /* The first pass may just not have found the figure yet. */
  if (density->haze < 0 && (self->pass > 0 || image->final) && density->trial.noise > 0)
    density->haze = bb_is_haze(density->field, values);
  image->haze = density->haze > 0;
  bb_lock(&self->worker.mutex);
  preview_image_free(self->image);
  self->image = image;
  bb_unlock(&self->worker.mutex);
  self->worker.ready(self->worker.data);
}

static void follow_pause(Previewer *self, gboolean pauses) {
  self->paused = pauses;
  drop_job(self);
  if (!pauses && !self->rests && self->present.width &&
      !density_serves(self->density, &self->present.values))
    start_pass(self, 0);
  else if (!pauses && self->density)
    self->pass = MAX(self->density->pass, 0);
  self->needs_developing = TRUE;
}

/* What the preview measured still holds for the forecast. */
static void take_given(Previewer *self, BbField *field, const BbValues *values) {
  Density *density = density_new(field, values);
  if (density_serves(self->density, values)) {
    density->trial = self->density->trial;
    density->pass = self->density->pass;
  }
  density->given = !self->paused || density->pass < 0;
  drop_job(self);
  self->present.values = *values;
  self->rests = density->given;
  set_density(self, density);
}

/* Sleeps while there is nothing to do. FALSE when it is time to quit. */
static gboolean take_orders(Previewer *self) {
  bb_lock(&self->worker.mutex);
  while (!self->job && !self->asked && !self->given_field && self->pauses == self->paused &&
         !self->worker.quits)
    worker_sleep(&self->worker);
  const Request request = self->request;
  const BbValues given_values = self->given_values;
  const gboolean quits = self->worker.quits;
  const gboolean given = self->given_field != NULL;
  const gboolean pauses = self->pauses;
  /* While the user drags, the first pass may finish, so that the picture keeps coming. */
  const gboolean asked = self->asked && (given || !self->job || self->pass > 0);
  BbField *field = g_steal_pointer(&self->given_field);
  self->asked = self->asked && !asked;
  bb_unlock(&self->worker.mutex);
  if (pauses != self->paused)
    follow_pause(self, pauses);
  if (field)
    take_given(self, field, &given_values);
  if (asked && !quits)
    follow_request(self, &request);
  return !quits;
}

static gpointer run(gpointer data) {
  Previewer *self = data;
  while (take_orders(self)) {
    if (self->job && !self->needs_developing)
      follow_job(self);
    if (self->needs_developing)
      develop(self);
    if (needs_another_pass(self))
      start_pass(self, self->pass + 1);
  }
  drop_job(self);
  return NULL;
}

Previewer *previewer_new(GSourceFunc ready, gpointer data) {
  Previewer *self = g_new0(Previewer, 1);
  BbSettings defaults;
  bb_settings_init(&defaults);
  self->present.values = defaults.values;
  worker_start(&self->worker, run, self, ready, data);
  return self;
}

void previewer_free(Previewer *previewer) {
  if (!previewer)
    return;
  worker_stop(&previewer->worker);
  density_free(previewer->density);
  g_queue_clear_full(&previewer->cache, (GDestroyNotify)density_free);
  bb_field_free(previewer->given_field);
  preview_image_free(previewer->image);
  g_free(previewer);
}

void previewer_show(Previewer *previewer, const BbValues *values, int width, int height,
                    Viewing viewing) {
  bb_lock(&previewer->worker.mutex);
  previewer->request = (Request){*values, width, height, viewing};
  previewer->asked = TRUE;
  worker_wake_and_unlock(&previewer->worker);
}

void previewer_pause(Previewer *previewer, gboolean paused) {
  bb_lock(&previewer->worker.mutex);
  previewer->pauses = paused;
  worker_wake_and_unlock(&previewer->worker);
}

void previewer_use_field(Previewer *previewer, BbField *field, const BbValues *values) {
  bb_lock(&previewer->worker.mutex);
  bb_field_free(previewer->given_field);
  previewer->given_field = field;
  previewer->given_values = *values;
  previewer->request.values = *values;
  worker_wake_and_unlock(&previewer->worker);
}

PreviewImage *previewer_take(Previewer *previewer) {
  bb_lock(&previewer->worker.mutex);
  PreviewImage *image = g_steal_pointer(&previewer->image);
  bb_unlock(&previewer->worker.mutex);
  return image;
}
