#include "ui/actions/runner.h"

#include "base/error.h"
#include "base/threads.h"
#include "model/user-presets.h"
#include "ui/actions/destination.h"
#include "ui/widgets/commands.h"
#include "ui/widgets/wording.h"

/* The second click of a double one would land on what has taken the button's place. */
static const double DOUBLE_CLICK_SECONDS = 0.4;
enum { TICK_MILLISECONDS = 50, STORED_PREVIEW_SIZE = 1600 };

struct Runner {
  Form *form;
  Preview *preview;
  const char *memory;
  GtkWidget *row, *status, *progress, *cancel, *stop, *apply, *ok;
  Task *task;
  gint64 started;
  double next_snapshot;
  double shown_samples; /* a snapshot with fewer would be noisier than the preview */
  gboolean closes, cancelled, asking;
  char video[BB_MAX_PATH]; /* that is being made, or was; else empty */
  guint saved_at;          /* the step of the history that it is of */
  int video_frames;
  Outcome outcome;
  BbSettings made;
  Destination made_then; /* where `made` would go, right after it was made */
};

static guint present_step(const Runner *self) {
  const History *history = model_history(self->form->model);
  return history_id(history, history_position(history));
}

static void refresh(gpointer part) {
  const Runner *self = part;
  g_autofree char *problem = local_problem(model_problem(self->form->model, NULL));
  g_autofree char *name = g_filename_display_basename(self->video);
  g_autofree char *status =
      self->video[0] && self->saved_at == present_step(self)
          ? g_strdup_printf(_("“%s” is saved, with %d of %d frames."), name, self->video_frames,
                            (int)model_shown(self->form->model)->frames)
          : preview_status(self->preview);
  gtk_label_set_text(GTK_LABEL(self->status), problem ? problem : status);
  gtk_widget_set_tooltip_text(self->status, problem);
  style_set(self->status, "problem", problem != NULL);
  style_set(self->status, "dim-label", problem == NULL);
  GtkWidget *const idle[] = {self->status, self->apply, self->ok};
  for (gsize i = 0; i < G_N_ELEMENTS(idle); i++)
    gtk_widget_set_visible(idle[i], !self->task);
  /* What Apply has made stays. */
  gtk_button_set_label(GTK_BUTTON(self->cancel),
                       !self->task && self->outcome.layer ? _("_Close") : _("_Cancel"));
  gtk_widget_set_visible(self->progress, self->task != NULL);
  gtk_widget_set_visible(self->stop, self->task != NULL);
  commands_enable(self->form, "apply ok", !problem || model_is_busy(self->form->model));
}

static void on_image(const PreviewImage *image, gpointer part) {
  Runner *self = part;
  if (!self->task)
    self->shown_samples =
        preview_image_shows(image, model_shown(self->form->model)) ? image->trial.samples : 0;
  refresh(self);
}

/* A reduced copy of the group's density, if it holds for these settings; or NULL. */
static BbField *counts_of(const Target *target, const BbSettings *settings) {
  if (!target->request.record || !target_offers(target, TO_MORE_SAMPLES, settings))
    return NULL;
  g_autoptr(BbField) whole = bb_record_field(target->request.record);
  return bb_field_copy(whole, STORED_PREVIEW_SIZE);
}

void runner_show_group(const Runner *runner) {
  BbField *counts = counts_of(runner->form->target, model_settings(runner->form->model));
  if (counts)
    preview_use_counts(runner->preview, counts);
}

/* Making the layers takes a while, so another thread does it. That has a copy of the target. */
typedef struct {
  Task *task;
  Target target;
  BbSettings settings;
  gboolean is_video, closes;
  Outcome outcome;
  gboolean made;
  GError *error;
  BbField *counts;
} Delivery;

static void deliver(GTask *task, G_GNUC_UNUSED gpointer object, gpointer data,
                    G_GNUC_UNUSED GCancellable *cancellable) {
  Delivery *delivery = data;
  const gboolean done = task_finish(delivery->task, &delivery->outcome, &delivery->error);
  delivery->made = done && !delivery->is_video;
  if (!delivery->made || !delivery->closes)
    target_resume(&delivery->target, delivery->made ? &delivery->outcome : NULL);
  if (delivery->made && !delivery->closes)
    delivery->counts = counts_of(&delivery->target, &delivery->settings);
  g_task_return_boolean(task, done);
}

static void resume(Runner *self, const Delivery *delivery) {
  Form *form = self->form;
  GtkWidget *window = gtk_widget_get_toplevel(self->row);
  model_lock(form->model, FALSE);
  if (delivery->made) {
    destination_follow_target(form);
    self->made_then = target_destination(form->target, &self->made);
  }
  if (delivery->counts)
    preview_use_counts(self->preview, delivery->counts);
  preview_look_again(self->preview);
  gtk_widget_set_sensitive(window, TRUE);
  gtk_widget_grab_focus(preview_widget(self->preview));
  gtk_window_present(GTK_WINDOW(window));
}

static void on_delivered(G_GNUC_UNUSED GObject *object, GAsyncResult *result, gpointer data) {
  Runner *self = data;
  const Delivery *delivery = g_task_get_task_data(G_TASK(result));
  const gboolean done = g_task_propagate_boolean(G_TASK(result), NULL);
  g_autoptr(GError) error = delivery->error;
  *self->form->target = delivery->target;
  self->form->delivering = FALSE;
  self->task = NULL;
  self->video_frames = delivery->outcome.video_frames;
  self->saved_at = done ? present_step(self) : 0;
  self->outcome = delivery->made ? delivery->outcome : self->outcome;
  self->made = delivery->made ? delivery->settings : self->made;
  if (self->closes && (delivery->made || self->cancelled)) {
    gtk_main_quit();
    return;
  }
  resume(self, delivery);
  if (!done && !self->cancelled)
    show_error(self->row, error->message);
}

static void finish(Runner *self) {
  GtkWidget *window = gtk_widget_get_toplevel(self->row);
  const BbSettings *settings = model_settings(self->form->model);
  if (self->closes)
    gtk_widget_hide(window);
  gtk_widget_set_sensitive(window, FALSE);
  gtk_progress_bar_set_fraction(GTK_PROGRESS_BAR(self->progress), 1);
  gtk_progress_bar_set_text(GTK_PROGRESS_BAR(self->progress),
                            self->video[0] ? "" : _("Making layers"));
  task_set_look(self->task, settings);
  preset_store(self->memory, settings, NULL);
  self->form->delivering = TRUE;
  const Delivery delivery = {self->task, *self->form->target, *settings, self->video[0] != '\0',
                             self->closes};
  g_autoptr(GTask) task = g_task_new(NULL, NULL, on_delivered, self);
  g_task_set_task_data(task, g_memdup2(&delivery, sizeof delivery), g_free);
  g_task_run_in_thread(task, deliver);
}

static void show_snapshot(Runner *self, const BbProgress *progress) {
  const gboolean film = model_settings(self->form->model)->values.frames > 1;
  if (progress->seconds < self->next_snapshot ||
      (!film && progress->samples <= self->shown_samples))
    return;
  BbSettings settings;
  BbField *snapshot = task_snapshot(self->task, preview_snapshot_size(self->preview), &settings);
  if (!snapshot)
    return;
  /* Snapshots take time from the render, the more the larger it is. */
  const double megapixels = 1e-6 * settings.values.size[0] * settings.values.size[1];
  self->next_snapshot =
      progress->seconds + MIN(0.6 + progress->seconds / 10, 10) + 0.2 * megapixels;
  if (film)
    preview_watch(self->preview, snapshot, &settings.values);
  else
    preview_use_counts(self->preview, snapshot);
}

static gboolean on_tick(gpointer data) {
  Runner *self = data;
  if (!task_step(self->task, 0)) {
    if (self->asking || GTK_IS_DIALOG(gtk_grab_get_current()) || model_is_busy(self->form->model))
      return G_SOURCE_CONTINUE;
    finish(self);
    return G_SOURCE_REMOVE;
  }
  const BbProgress progress = task_progress(self->task);
  g_autofree char *text = task_progress_text(self->task);
  gtk_progress_bar_set_fraction(GTK_PROGRESS_BAR(self->progress), progress.fraction);
  gtk_progress_bar_set_text(GTK_PROGRESS_BAR(self->progress), text);
  show_snapshot(self, &progress);
  return G_SOURCE_CONTINUE;
}

/* If the request cannot start, the dialog stays as it is. */
static void start(Runner *self, gboolean closes, const char *video) {
  Form *form = self->form;
  model_finish_edits(form->model);
  const BbSettings *settings = model_settings(form->model);
  const BbRecord *record = form->target->request.record;
  g_autoptr(GError) error = NULL;
  if (self->task ||
      (video ? !model_can_render(form->model) : model_problem(form->model, NULL) != NULL))
    return;
  if (record && target_offers(form->target, TO_MORE_SAMPLES, settings))
    self->shown_samples = MAX(self->shown_samples, (double)bb_record_samples(record));
  g_strlcpy(self->video, video ? video : "", sizeof self->video);
  self->saved_at = 0;
  Request request = {*settings, .video = self->video};
  request.settings.values.shard[0] = request.settings.values.shard[1] = 1;
  self->task = video ? task_start(&request, &error) : target_start(form->target, settings, &error);
  if (!self->task) {
    show_error(self->row, error->message);
    return;
  }
  preset_store(self->memory, settings, NULL);
  self->started = g_get_monotonic_time();
  self->closes = closes;
  self->cancelled = FALSE;
  self->next_snapshot = 0.5;
  gtk_progress_bar_set_fraction(GTK_PROGRESS_BAR(self->progress), 0);
  gtk_progress_bar_set_text(GTK_PROGRESS_BAR(self->progress), video ? "" : _("Making layers"));
  commands_enable(form, "stop", TRUE);
  gtk_widget_grab_focus(preview_widget(self->preview));
  model_lock(form->model, TRUE);
  g_timeout_add(TICK_MILLISECONDS, on_tick, self);
}

static void on_apply(Runner *self) {
  start(self, FALSE, NULL);
}

void runner_save_video(Runner *runner, const char *path) {
  start(runner, FALSE, path);
}

gboolean runner_has_made(const Runner *runner, const BbSettings *settings) {
  return host_layer_in_image(runner->outcome.layer) &&
         !bb_recipe_difference(settings, &runner->made);
}

/* What Apply has just made is not made twice. */
void runner_ok(Runner *runner) {
  model_finish_edits(runner->form->model);
  const BbSettings *settings = model_settings(runner->form->model);
  const Request *request = &runner->form->target->request;
  if (!runner->task && runner_has_made(runner, settings) &&
      (request->group != runner->outcome.layer || request_group_is_unchanged(request)) &&
      target_destination(runner->form->target, settings) == runner->made_then)
    gtk_main_quit();
  else
    start(runner, TRUE, NULL);
}

static void on_stop(Runner *self) {
  if (bb_seconds_since(self->started) < DOUBLE_CLICK_SECONDS)
    return;
  task_stop(self->task);
  commands_enable(self->form, "stop", FALSE);
}

static void cancel(Runner *self, gboolean closes) {
  if (self->form->delivering)
    return;
  if (!self->task) {
    gtk_main_quit();
    return;
  }
  self->asking = task_is_precious(self->task);
  if (!self->asking ||
      confirm(self->row, _("Throw away what has been rendered?"), _("_Throw Away"))) {
    task_cancel(self->task);
    self->cancelled = TRUE;
    self->closes = closes;
  }
  self->asking = FALSE;
}

void runner_cancel(Runner *runner) {
  if (!runner->task || bb_seconds_since(runner->started) >= DOUBLE_CLICK_SECONDS)
    cancel(runner, FALSE);
}

void runner_close(Runner *runner) {
  cancel(runner, TRUE);
}

static GtkWidget *add_action(const Runner *self, const char *command, const char *label,
                             const char *tooltip) {
  GtkWidget *button = command_button_new(command, label, tooltip);
  gtk_widget_set_size_request(button, 90, -1);
  box_add(self->row, button, FALSE);
  return button;
}

Runner *runner_new(Form *form, Preview *preview, const char *memory) {
  Runner *self = form_add_part(form, sizeof *self, refresh);
  *self = (Runner){form,
                   preview,
                   memory,
                   box_new(GTK_ORIENTATION_HORIZONTAL),
                   g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END,
                                "max-width-chars", 1, NULL),
                   g_object_new(GTK_TYPE_PROGRESS_BAR, "show-text", TRUE, "ellipsize",
                                PANGO_ELLIPSIZE_END, NULL)};
  form_add_viewer(form, on_image, self);
  box_add(self->row, self->status, TRUE);
  box_add(self->row, self->progress, TRUE);
  commands_add(form,
               (Command[]){{"cancel", G_CALLBACK(runner_cancel)},
                           {"stop", G_CALLBACK(on_stop)},
                           {"apply", G_CALLBACK(on_apply)},
                           {"ok", G_CALLBACK(runner_ok)},
                           {0}},
               self);
  self->cancel = add_action(self, "cancel", _("_Cancel"), NULL);
  self->stop = add_action(self, "stop", _("Stop and _Keep"), NULL);
  self->apply =
      add_action(self, "apply", _("_Apply"), _("Makes the layers, and keeps the dialog open."));
  self->ok = add_action(self, "ok", _("_OK"), NULL);
  gtk_widget_set_can_default(self->ok, TRUE);
  style_set(self->ok, GTK_STYLE_CLASS_SUGGESTED_ACTION, TRUE);
  return self;
}

GtkWidget *runner_widget(const Runner *runner) {
  return runner->row;
}

void runner_take_default(const Runner *runner) {
  gtk_widget_grab_default(runner->ok);
}

gboolean runner_outcome(const Runner *runner, Outcome *outcome) {
  *outcome = runner->outcome;
  return host_layer_in_image(outcome->layer);
}
