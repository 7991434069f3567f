#include "task/filming.h"

#include "base/error.h"
#include "base/threads.h"
#include "film/frame-file.h"
#include "film/reel.h"
#include "film/video.h"
#include "layers/frames.h"
#include "layers/recipe.h"
#include "recovery/film-copy.h"
#include "render/report.h"
#include "settings/film.h"

#include <math.h>

enum { SNAPSHOT_SIZE = 1200 };

struct Filming {
  const Request *request;
  BbReel *reel;
  FilmCopy *copy; /* NULL if none can be written */
  int number;     /* of the present frame */
  BbSettings frame;
  int done, rendered;
  gboolean stopped, recovered, warned, cut_short;
  gint64 start;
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

Filming *filming_new(const Request *request, GError **error) {
  if (request->video && !bb_video_check(request->video, &request->settings.values, error))
    return NULL;
  g_autofree char *folder = host_profile_path("recovery");
  g_autoptr(GError) problem = NULL;
  g_autofree Filming *self = g_new(Filming, 1);
  *self = (Filming){request, .copy = film_copy_open(folder, &request->settings, &problem),
                    .number = -1, .start = g_get_monotonic_time()};
  if (problem && !bear_with(self, problem, error))
    return NULL;
  g_autofree char *budgets = self->copy ? film_copy_budgets(self->copy) : NULL;
  self->reel = bb_reel_new(&request->settings, budgets);
  self->layers = g_array_new(FALSE, FALSE, sizeof(HostLayer));
  return g_steal_pointer(&self);
}

/* A video that was cut short can be finished later. */
void filming_free(Filming *self, gboolean keep_copy) {
  if (!self)
    return;
  if (self->encoder)
    bb_encoder_cancel(self->encoder);
  film_copy_close(self->copy, keep_copy || self->cut_short);
  if (self->image)
    host_image_delete(self->image);
  bb_reel_free(self->reel);
  bb_field_free(self->snapshot);
  g_array_unref(self->layers);
  g_free(self);
}

/* GIMP 2.10 exports a GIF only from 8 bits. A script converts the image itself, and would fail if
 * that were done already. */
static void add_layer(Filming *self, GBytes *frame) {
  const Request *request = self->request;
  const int *size = self->frame.values.size;
  HostCanvas canvas;
  if (!self->image)
    self->image = host_canvas(request->image, &canvas) && !canvas.indexed
                      ? host_image_new_like(request->image, size[0], size[1])
                      : host_image_new(&self->frame.values, request->shows);
  const HostLayer layer = frames_add(self->image, frame, &self->frame.values, self->number);
  g_array_append_val(self->layers, layer);
}

static gboolean keep(Filming *self, GBytes *frame, gboolean saves, GError **error) {
  g_autoptr(GError) problem = NULL;
  if (saves && self->copy && !film_copy_save(self->copy, self->number, frame, &problem) &&
      !bear_with(self, problem, error))
    return FALSE;
  if (!self->request->video)
    add_layer(self, frame);
  self->done++;
  return TRUE;
}

/* A frame that was stopped is grainy: worth a layer, but no part of a video or of the copy. */
gboolean filming_take(Filming *self, BbRecord *record, GError **error) {
  g_autoptr(BbField) field = bb_record_field(record);
  g_autoptr(GBytes) frame = bb_frame_develop(field, &record->settings.values);
  bb_field_free(self->snapshot);
  self->snapshot = bb_field_copy(field, SNAPSHOT_SIZE);
  self->snapshot_settings = record->settings;
  bb_reel_give_back(self->reel, record);
  self->rendered++;
  return (self->stopped && self->request->video) || keep(self, frame, !self->stopped, error);
}

static gboolean begin_frame(Filming *self, BbJob **job, GError **error) {
  const int twin = bb_film_twin(&self->frame.values, self->number);
  g_autoptr(GBytes) own = self->copy ? film_copy_load(self->copy, self->number) : NULL;
  g_autoptr(GBytes) same = self->copy && !own ? film_copy_load(self->copy, twin) : NULL;
  self->recovered |= own != NULL;
  if (own || same)
    return keep(self, own ? own : same, !own, error);
  *job = bb_reel_start(self->reel, self->number, error);
  return *job != NULL;
}

gboolean filming_advance(Filming *self, double seconds, BbJob **job, GError **error) {
  const Request *request = self->request;
  if (self->encoder)
    return !bb_encoder_wait(self->encoder, seconds);
  if (!self->stopped && bb_film_next(&request->settings, &self->number, &self->frame))
    return begin_frame(self, job, error);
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

void filming_stop(Filming *self) {
  self->stopped = TRUE;
}

BbProgress filming_progress(const Filming *self, BbProgress frame) {
  const BbValues *film = &self->request->settings.values;
  const double all = ceil(film->frames / film->shard[1]);
  const double seconds = bb_seconds_since(self->start);
  if (self->encoder)
    return (BbProgress){bb_encoder_fraction(self->encoder), .seconds = seconds, .seconds_left = -1};
  const double distinct = film->loop == BB_LOOP_PING_PONG ? floor(all / 2) + 1 : all;
  const double rendered = self->rendered + frame.fraction;
  const double left = MAX(distinct - self->done - frame.fraction, 0);
  frame.fraction = MIN((self->done + frame.fraction) / distinct, 1);
  frame.seconds = seconds;
  frame.seconds_left = rendered > 0 ? seconds / rendered * left : -1;
  return frame;
}

char *filming_progress_text(const Filming *self, const BbProgress *progress) {
  const int frames = (int)self->request->settings.values.frames;
  g_autofree char *time = bb_duration_text(progress->seconds_left);
  return self->encoder ? g_strdup(_("Encoding the video"))
         : progress->seconds_left > 0
             ? g_strdup_printf(_("Frame %d of %d, %s left"), MIN(self->number + 1, frames), frames,
                               time)
             : g_strdup_printf(_("Frame %d of %d"), MIN(self->number + 1, frames), frames);
}

gboolean filming_has_recovered(const Filming *self) {
  return self->recovered;
}

BbField *filming_snapshot(Filming *self, BbJob *job, int longest, BbSettings *settings) {
  *settings = self->snapshot ? self->snapshot_settings : self->frame;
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
