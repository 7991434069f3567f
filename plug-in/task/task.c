#include "task/task.h"

#include "base/error.h"
#include "base/threads.h"
#include "layers/frames.h"
#include "layers/group.h"
#include "layers/regrade.h"
#include "model/capacity.h"
#include "model/recovery.h"
#include "render/reel.h"
#include "render/report.h"
#include "settings/film.h"

#include <glib/gstdio.h>

struct Task {
  Request request;
  BbSettings picture; /* of the still, or of the present frame */
  BbJob *job;
  GError *error;
  gboolean stopped, sampled;
  char *safety_copy;
  char *last_notice;
  gint64 start;
  /* For a film: */
  BbReel *reel;
  int frame;
  HostImage film; /* a new image, not yet shown, that takes the frames */
  GArray *frames; /* HostLayer */
  BbField *last_frame;
  BbSettings last_settings;
};

static gboolean is_film(const Task *task) {
  return task->request.settings.values.frames > 1;
}

static void task_free(Task *task) {
  request_clear(&task->request);
  bb_reel_free(task->reel);
  g_clear_error(&task->error);
  g_array_unref(task->frames);
  bb_field_free(task->last_frame);
  g_free(task->safety_copy);
  g_free(task->last_notice);
  g_free(task);
}

static void start_still(Task *task) {
  Request *request = &task->request;
  g_autofree char *folder = host_profile_path("recovery");
  task->picture = request->settings;
  task->sampled = TRUE;
  request->counts_file = request->settings.checkpoint[0] ? request->settings.checkpoint : NULL;
  task->safety_copy = request->counts_file ? NULL : recovery_path(folder, &request->settings);
  if (task->safety_copy) {
    g_strlcpy(task->picture.checkpoint, task->safety_copy, sizeof task->picture.checkpoint);
    task->picture.safety_copy = TRUE;
  }
  task->job = bb_job_start(&task->picture, g_steal_pointer(&request->record), &task->error);
}

static void start_next_frame(Task *task) {
  if (!task->stopped && bb_film_next(&task->request.settings, &task->frame, &task->picture))
    task->job = bb_reel_start(task->reel, task->frame, &task->error);
}

Task *task_start(Request *request, GError **error) {
  if (!capacity_check(&request->settings.values, error) ||
      (request->record && !bb_record_matches(request->record, &request->settings, error)))
    return NULL;
  if ((request->record || request->group) && request->settings.values.frames > 1) {
    bb_set_refusal(error, "frames", "%s", _("frames: a layer group cannot become a film"));
    return NULL;
  }
  if (request->group && !regrade_check(request->group, &request->settings.values,
                                       request->continues || !request->record, error))
    return NULL;
  Task *task = g_new0(Task, 1);
  task->request = *request;
  request->record = NULL;
  task->frames = g_array_new(FALSE, FALSE, sizeof(HostLayer));
  task->start = g_get_monotonic_time();
  task->frame = -1;
  task->reel = bb_reel_new(&request->settings);
  if (is_film(task))
    start_next_frame(task);
  else if (!task->request.record || request->continues)
    start_still(task);
  if (!task->error)
    return task;
  g_propagate_error(error, g_steal_pointer(&task->error));
  task_free(task);
  return NULL;
}

static void keep_frame(Task *task, const BbRecord *record) {
  enum { SNAPSHOT_SIZE = 1200 };
  const int *size = record->settings.values.size;
  g_autoptr(BbField) field = bb_record_field(record);
  bb_field_free(task->last_frame);
  task->last_frame = bb_field_copy(field, SNAPSHOT_SIZE);
  task->last_settings = record->settings;
  /* GIMP 2.10 exports a GIF only from 8 bits. A script converts the image itself, and would fail if
   * that were done already. */
  HostCanvas canvas;
  if (!task->film)
    task->film = host_canvas(task->request.image, &canvas) && !canvas.indexed
                     ? host_image_new_like(task->request.image, size[0], size[1])
                     : host_image_new(size[0], size[1], task->request.shows);
  HostLayer layer = frames_add(task->film, record, task->frame);
  g_array_append_val(task->frames, layer);
}

/* Every frame of a film may have the same. */
static void pass_on_notices(Task *task) {
  for (char *notice; (notice = bb_job_take_notice(task->job));) {
    if (g_strcmp0(notice, task->last_notice) != 0)
      host_message(notice);
    g_free(task->last_notice);
    task->last_notice = notice;
  }
}

gboolean task_step(Task *task, double seconds) {
  if (!task->job)
    return FALSE;
  const gboolean ended = bb_job_wait(task->job, seconds);
  pass_on_notices(task);
  if (!ended) {
    g_autoptr(GError) problem = bb_job_take_save_error(task->job);
    if (problem)
      host_message(problem->message);
    return TRUE;
  }
  g_autoptr(GError) problem = NULL;
  g_autoptr(BbRecord) record = bb_job_finish(g_steal_pointer(&task->job), &problem);
  if (!record) {
    task->error = g_steal_pointer(&problem);
  } else if (is_film(task)) {
    keep_frame(task, record);
    start_next_frame(task);
  } else {
    task->request.record = g_steal_pointer(&record);
  }
  if (problem) { /* Only the checkpoint failed, so the layers are all the more welcome. */
    host_message(problem->message);
    task->request.counts_file = NULL;
  }
  return task->job != NULL;
}

BbProgress task_progress(Task *task) {
  BbProgress progress = task->job ? bb_job_progress(task->job) : (BbProgress){.fraction = 1};
  if (is_film(task)) {
    progress.fraction =
        MIN((task->frame + progress.fraction) / task->request.settings.values.frames, 1);
    progress.seconds = bb_seconds_since(task->start);
    progress.seconds_left =
        progress.fraction > 0 ? progress.seconds * (1 / progress.fraction - 1) : -1;
  }
  return progress;
}

BbField *task_snapshot(Task *task, int longest, BbSettings *settings) {
  *settings = task->last_frame ? task->last_settings : task->picture;
  if (task->last_frame)
    return g_steal_pointer(&task->last_frame);
  BbField *snapshot = task->job ? bb_job_take_snapshot(task->job) : NULL;
  if (task->job && !snapshot && !task->frames->len)
    bb_job_request_snapshot(task->job, longest);
  return snapshot;
}

void task_set_look(Task *task, const BbSettings *settings) {
  if (!is_film(task) && !bb_settings_difference(settings, &task->request.settings, BB_RESAMPLES))
    task->request.settings = *settings;
}

void task_stop(Task *task) {
  task->stopped = TRUE;
  if (task->job)
    bb_job_stop(task->job);
}

void task_cancel(Task *task) {
  task->stopped = TRUE;
  if (!task->job && !task->error)
    g_set_error_literal(&task->error, BB_ERROR, BB_ERROR_CANCELLED, _("Cancelled"));
  if (task->job)
    bb_job_cancel(task->job);
}

/* Forgets a destination that has gone, or changed, since the request was made. */
static void check_destination(Request *request, gboolean resampled) {
  HostCanvas canvas;
  const gboolean usable = host_canvas(request->image, &canvas) && !canvas.indexed;
  g_autoptr(GError) problem = NULL;
  if (!usable || !host_layer_in_image(request->group) ||
      !regrade_check(request->group, &request->settings.values, resampled, &problem))
    request->group = 0;
  if (problem)
    host_message(problem->message);
  if (!request->group &&
      (!usable || canvas.width != request->canvas.width || canvas.height != request->canvas.height))
    request->image = 0;
  if (!request->image || !host_layer_in_image(request->below))
    request->below = 0;
}

static const GeglRectangle *place_of(const Request *request) {
  static const GeglRectangle CORNER = {0};
  return request->image ? &request->places[request->settings.values.fit] : &CORNER;
}

static void deliver_film(Task *task, Outcome *outcome) {
  const Request *request = &task->request;
  outcome->image = request->image ? request->image : task->film;
  for (guint i = 0; i < task->frames->len; i++) {
    HostLayer *frame = &g_array_index(task->frames, HostLayer, i);
    if (request->image)
      *frame = host_layer_copy_to(*frame, request->image);
    outcome->layer = *frame;
  }
  frames_finish(outcome->image, task->frames, request->image ? place_of(request) : NULL,
                &request->settings.values);
  if (!request->image) {
    recipe_comment(task->film, &request->settings);
    host_image_publish(task->film, request->shows);
    task->film = 0;
  }
}

static void deliver_still(Task *task, Outcome *outcome) {
  const Request *request = &task->request;
  BbRecord *record = request->record;
  record->settings = request->settings;
  g_auto(Counts) counts = {0};
  const gboolean keeps_counts = !task->sampled && request_group_is_unchanged(request);
  if (!keeps_counts)
    counts_prepare(&counts, record, request->counts_file);
  const int *size = record->settings.values.size;
  *outcome = (Outcome){request->image ? request->image : host_image_new(size[0], size[1], FALSE),
                       request->group};
  if (request->group)
    regrade_group(request->group, record, keeps_counts ? NULL : &counts);
  else
    outcome->layer =
        group_create(outcome->image, *place_of(request), request->below, record, &counts);
  if (!request->image)
    host_image_publish(outcome->image, request->shows);
  g_autofree char *darkness = bb_darkness_text(record);
  if (darkness)
    host_message(darkness);
}

gboolean task_finish(Task *task, Outcome *outcome, GError **error) {
  while (task_step(task, 1))
    continue;
  if (!task->error && is_film(task) && !task->frames->len)
    bb_set_refusal(&task->error, "shard", "%s",
                   _("shard: no frame of the film belongs to this shard"));
  if (!task->error) {
    check_destination(&task->request, task->sampled || !request_group_is_unchanged(&task->request));
    is_film(task) ? deliver_film(task, outcome) : deliver_still(task, outcome);
  }
  if (!task->error && !host_layer_in_image(outcome->layer))
    g_set_error_literal(&task->error, BB_ERROR, BB_ERROR_FAILED, _("GIMP did not take the layers"));
  if (task->film)
    host_image_delete(task->film);
  if (task->safety_copy &&
      (!task->error || g_error_matches(task->error, BB_ERROR, BB_ERROR_CANCELLED)))
    g_unlink(task->safety_copy);
  const gboolean ok = !task->error;
  if (!ok)
    g_propagate_error(error, g_steal_pointer(&task->error));
  task_free(task);
  return ok;
}
