#include "task/filming.h"

#include "base/error.h"
#include "film/driver.h"
#include "film/frame-file.h"
#include "film/video.h"
#include "layers/frames.h"
#include "layers/recipe.h"
#include "recovery/film-copy.h"
#include "settings/film.h"

enum { SNAPSHOT_SIZE = 1200 };

struct Filming {
  const Request *request;
  BbFilmDriver *driver;
  FilmCopy *copy; /* NULL if none can be written */
  int done;       /* frames */
  gboolean stopped, rendered, recovered, warned, cut_short;
  HostImage image; /* a new one, not yet shown, that takes the frames */
  GArray *layers;  /* HostLayer */
  BbEncoder *encoder;
  BbField *snapshot;
  BbSettings snapshot_settings;
};

/* Layers can do without the copy. */
static gboolean bear_with(Filming *self, const GError *problem, GError **error) {
  if (self->request->video)
    return bb_fail(error, BB_ERROR_FAILED, "%s", problem->message);
  g_autofree char *text =
      g_strdup_printf(_("%s. The film goes on without a safety copy"), problem->message);
  if (!self->warned)
    host_message(text);
  self->warned = TRUE;
  return TRUE;
}

/* GIMP 2.10 exports a GIF only from 8 bits. A script converts the image itself, and would fail if
 * that were done already. */
static void add_layer(Filming *self, int number, GBytes *frame) {
  const Request *request = self->request;
  const int *size = request->settings.values.size;
  HostCanvas canvas;
  if (!self->image)
    self->image = host_canvas(request->image, &canvas) && !canvas.indexed
                      ? host_image_new_like(request->image, size[0], size[1])
                      : host_image_new(&request->settings.values, request->shows);
  const HostLayer layer = frames_add(self->image, frame, &request->settings.values, number);
  g_array_append_val(self->layers, layer);
}

static gboolean keep(Filming *self, int number, GBytes *frame, gboolean saves, GError **error) {
  g_autoptr(GError) problem = NULL;
  if (saves && self->copy && !film_copy_save(self->copy, number, frame, &problem) &&
      !bear_with(self, problem, error))
    return FALSE;
  if (!self->request->video)
    add_layer(self, number, frame);
  self->done++;
  return TRUE;
}

/* A frame that was stopped is grainy. It gets a layer, but is no part of a video or of the copy. */
static gboolean take_frame(int number, const BbRecord *record, gpointer data, GError **error) {
  Filming *self = data;
  g_autoptr(BbField) field = bb_record_field(record);
  g_autoptr(GBytes) frame = bb_frame_develop(field, &record->settings.values);
  bb_field_free(self->snapshot);
  self->snapshot = bb_field_copy(field, SNAPSHOT_SIZE);
  self->snapshot_settings = record->settings;
  self->rendered = TRUE;
  return (self->stopped && self->request->video) ||
         keep(self, number, frame, !self->stopped, error);
}

static gboolean reuse_frame(int number, int twin, gpointer data, GError **error) {
  Filming *self = data;
  g_autoptr(GBytes) own = self->copy ? film_copy_load(self->copy, number) : NULL;
  g_autoptr(GBytes) same = self->copy && !own ? film_copy_load(self->copy, twin) : NULL;
  self->recovered |= own != NULL;
  if (!self->rendered)
    bb_film_frame(&self->request->settings, number, &self->snapshot_settings);
  return (own || same) && keep(self, number, own ? own : same, !own, error);
}

Filming *filming_new(const Request *request, GError **error) {
  if (request->video && !bb_video_check(request->video, &request->settings.values, error))
    return NULL;
  g_autofree char *folder = host_profile_path("recovery");
  g_autoptr(GError) problem = NULL;
  g_autofree Filming *self = g_new(Filming, 1);
  *self = (Filming){request, .copy = film_copy_open(folder, &request->settings, &problem)};
  if (problem && !bear_with(self, problem, error))
    return NULL;
  g_autofree char *budgets = self->copy ? film_copy_budgets(self->copy) : NULL;
  self->driver = bb_film_driver_new(&request->settings, budgets,
                                    (BbFrameOutput){reuse_frame, take_frame, self});
  self->layers = g_array_new(FALSE, FALSE, sizeof(HostLayer));
  return g_steal_pointer(&self);
}

/* A video that was cut short can be finished later. */
void filming_free(Filming *self, gboolean keep_copy) {
  if (!self)
    return;
  bb_film_driver_free(self->driver);
  if (self->encoder)
    bb_encoder_cancel(self->encoder);
  film_copy_close(self->copy, keep_copy || self->cut_short);
  if (self->image)
    host_image_delete(self->image);
  bb_field_free(self->snapshot);
  g_array_unref(self->layers);
  g_free(self);
}

/* FALSE if there is no video to make. */
static gboolean start_encoder(Filming *self) {
  const Request *request = self->request;
  for (GBytes *saved; request->video && (saved = film_copy_load(self->copy, self->done));) {
    g_bytes_unref(saved);
    self->done++;
  }
  BbValues film = request->settings.values;
  self->cut_short = request->video && self->done < film.frames;
  film.frames = self->done;
  if (request->video && self->done)
    self->encoder =
        bb_encoder_start(request->video, &film, film_copy_path(self->copy), BB_FRAME_ENDING);
  return self->encoder != NULL;
}

gboolean filming_step(Filming *self, double seconds, GError **error) {
  if (self->encoder)
    return !bb_encoder_wait(self->encoder, seconds);
  const gboolean goes_on = bb_film_driver_step(self->driver, seconds, error);
  for (char *notice; (notice = bb_film_driver_take_notice(self->driver)); g_free(notice))
    host_message(notice);
  return goes_on || (!*error && start_encoder(self));
}

void filming_stop(Filming *self) {
  self->stopped = TRUE;
  bb_film_driver_stop(self->driver);
}

BbProgress filming_progress(const Filming *self) {
  const BbProgress frames = bb_film_driver_progress(self->driver);
  return self->encoder ? (BbProgress){bb_encoder_fraction(self->encoder), .seconds = frames.seconds,
                                      .seconds_left = -1}
                       : frames;
}

char *filming_progress_text(const Filming *self) {
  return self->encoder ? g_strdup(_("Encoding the video")) : bb_film_driver_status(self->driver);
}

gboolean filming_has_recovered(const Filming *self) {
  return self->recovered;
}

BbField *filming_snapshot(Filming *self, int longest, BbSettings *settings) {
  BbJob *job = bb_film_driver_job(self->driver);
  *settings = self->snapshot_settings;
  if (self->snapshot)
    return g_steal_pointer(&self->snapshot);
  BbField *snapshot = job ? bb_job_take_snapshot(job) : NULL;
  if (job && !snapshot && !self->rendered)
    bb_job_request_snapshot(job, longest);
  return snapshot;
}

gboolean filming_save_video(Filming *self, int *frames, GError **error) {
  *frames = self->done;
  g_autoptr(GError) problem = NULL;
  if (!self->encoder)
    return bb_fail(error, BB_ERROR_FAILED, "%s", _("No frame was finished, so there is no video"));
  return bb_encoder_finish(g_steal_pointer(&self->encoder), &problem) ||
         bb_fail(error, BB_ERROR_FAILED,
                 _("%s. The frames are kept, and need not be rendered again"), problem->message);
}

HostLayer filming_deliver(Filming *self, const GeglRectangle *place, GError **error) {
  const Request *request = self->request;
  if (!self->layers->len) {
    bb_set_refusal(error, "shard", "%s", _("shard: no frame of the film belongs to this shard"));
    return 0;
  }
  HostLayer *layers = &g_array_index(self->layers, HostLayer, 0);
  for (guint i = 0; request->image && i < self->layers->len; i++)
    layers[i] = host_layer_copy_to(layers[i], request->image);
  frames_finish(request->image ? request->image : self->image, self->layers,
                request->image ? place : NULL, &request->settings.values);
  if (!request->image) {
    recipe_comment(self->image, &request->settings);
    host_image_publish(self->image, request->shows);
    self->image = 0;
  }
  return layers[self->layers->len - 1];
}
