#include "task/task.h"

#include "base/error.h"
#include "layers/group.h"
#include "layers/regrade.h"
#include "layers/source.h"
#include "model/capacity.h"
#include "recovery/recovery.h"
#include "render/needs.h"
#include "render/report.h"
#include "render/still.h"
#include "task/filming.h"

#include <glib/gstdio.h>

struct Task {
  Request request;
  BbSettings picture; /* of a still */
  BbJob *job;
  GError *error;
  gboolean sampled;
  char *safety_copy;
  Filming *filming; /* NULL for a still */
  gboolean film_ended;
};

static gboolean is_film(const Task *task) {
  return task->request.settings.values.frames > 1;
}

static void task_free(Task *task) {
  filming_free(task->filming, task->error && task->error->code != BB_ERROR_CANCELLED);
  request_clear(&task->request);
  g_clear_error(&task->error);
  g_free(task->safety_copy);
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
  task->job = bb_job_start(&task->picture, request->record, &task->error);
  if (task->job)
    request->record = NULL;
}

static void advance_film(Task *task, double seconds) {
  task->film_ended = task->error || !filming_step(task->filming, seconds, &task->error);
}

Task *task_start(Request *request, GError **error) {
  if (!(request->video ? bb_render_check(&request->settings.values, 0, error)
                       : capacity_check(&request->settings.values, error)) ||
      (request->record && !bb_record_matches(request->record, &request->settings, error)))
    return NULL;
  if ((request->record || request->group) && request->settings.values.frames > 1) {
    bb_set_refusal(error, "frames", "%s", _("frames: a layer group cannot become a film"));
    return NULL;
  }
  if (request->group && !request->record &&
      !source_check_target(request->settings.values.source, request->group, error))
    return NULL;
  if (request->group && !regrade_check(request->group, &request->settings.values,
                                       request->continues || !request->record, error))
    return NULL;
  Task *task = g_new0(Task, 1);
  task->request = *request;
  request->record = NULL;
  if (is_film(task))
    task->filming = filming_new(&task->request, &task->error);
  else if (!task->request.record || request->continues)
    start_still(task);
  if (task->filming)
    advance_film(task, 0);
  if (!task->error)
    return task;
  g_propagate_error(error, g_error_copy(task->error));
  task_free(task);
  return NULL;
}

static void follow_job(Task *task, double seconds) {
  const gboolean ended = bb_job_wait(task->job, seconds);
  for (char *notice; (notice = bb_job_take_notice(task->job)); g_free(notice))
    host_message(notice);
  if (!ended)
    return;
  g_autoptr(GError) problem = NULL;
  g_autoptr(BbRecord) record = bb_job_finish(g_steal_pointer(&task->job), &problem);
  if (!record)
    task->error = g_steal_pointer(&problem);
  task->request.record = g_steal_pointer(&record);
  if (problem) { /* Only the checkpoint failed, so the layers are all the more welcome. */
    host_message(problem->message);
    task->request.counts_file = NULL;
  }
}

gboolean task_step(Task *task, double seconds) {
  if (task->job)
    follow_job(task, seconds);
  if (task->filming && !task->film_ended)
    advance_film(task, seconds);
  return task->job || (task->filming && !task->film_ended);
}

BbProgress task_progress(Task *task) {
  return task->filming ? filming_progress(task->filming)
         : task->job   ? bb_job_progress(task->job)
                       : (BbProgress){.fraction = 1};
}

char *task_progress_text(Task *task) {
  if (task->filming)
    return filming_progress_text(task->filming);
  const BbProgress progress = task_progress(task);
  g_autofree char *state = bb_progress_text(&progress);
  return g_strdup_printf(_("Rendering: %s"), state);
}

gboolean task_is_precious(Task *task) {
  const double seconds = 60;
  return task_progress(task).seconds > seconds ||
         (task->filming && filming_has_recovered(task->filming));
}

BbField *task_snapshot(Task *task, int longest, BbSettings *settings) {
  if (task->filming)
    return filming_snapshot(task->filming, longest, settings);
  *settings = task->picture;
  BbField *snapshot = task->job ? bb_job_take_snapshot(task->job) : NULL;
  if (task->job && !snapshot)
    bb_job_request_snapshot(task->job, longest);
  return snapshot;
}

void task_set_look(Task *task, const BbSettings *settings) {
  if (!is_film(task) && !bb_settings_difference(settings, &task->request.settings, BB_RESAMPLES))
    task->request.settings = *settings;
}

void task_stop(Task *task) {
  if (task->filming)
    filming_stop(task->filming);
  if (task->job)
    bb_job_stop(task->job);
}

void task_cancel(Task *task) {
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
  outcome->layer = filming_deliver(task->filming, place_of(&task->request), &task->error);
  outcome->image = outcome->layer ? host_layer_image(outcome->layer) : 0;
}

static void deliver_still(Task *task, Outcome *outcome) {
  const Request *request = &task->request;
  BbRecord *record = request->record;
  record->settings = request->settings;
  g_auto(Counts) counts = {0};
  const gboolean keeps_counts = !task->sampled && request_group_is_unchanged(request);
  if (!keeps_counts)
    counts_prepare(&counts, record, request->counts_file);
  *outcome =
      (Outcome){request->image ? request->image : host_image_new(&record->settings.values, FALSE),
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

static void deliver(Task *task, Outcome *outcome) {
  check_destination(&task->request, task->sampled || !request_group_is_unchanged(&task->request));
  is_film(task) ? deliver_film(task, outcome) : deliver_still(task, outcome);
  if (!task->error && !host_layer_in_image(outcome->layer))
    g_set_error_literal(&task->error, BB_ERROR, BB_ERROR_FAILED, _("GIMP did not take the layers"));
}

gboolean task_finish(Task *task, Outcome *outcome, GError **error) {
  while (task_step(task, 1))
    continue;
  if (!task->error && task->request.video)
    filming_save_video(task->filming, &outcome->video_frames, &task->error);
  else if (!task->error)
    deliver(task, outcome);
  if (task->safety_copy &&
      (!task->error || g_error_matches(task->error, BB_ERROR, BB_ERROR_CANCELLED)))
    g_unlink(task->safety_copy);
  const gboolean ok = !task->error;
  if (!ok)
    g_propagate_error(error, g_error_copy(task->error));
  task_free(task);
  return ok;
}
