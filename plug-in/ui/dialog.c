#include "ui/dialog.h"

#include "base/error.h"
#include "base/threads.h"
#include "model/user-presets.h"
#include "render/report.h"
#include "ui/banners.h"
#include "ui/desktop.h"
#include "ui/drags.h"
#include "ui/menu.h"
#include "ui/pages.h"
#include "ui/stage.h"

/* Cancelling a render that has run this long asks first. */
static const double PRECIOUS_SECONDS = 60;
enum { TICK_MILLISECONDS = 50, STORED_PREVIEW_SIZE = 1600 };

typedef struct {
  Request *request;
  const char *memory;
  Form *form;
  Preview *preview;
  EditBanner *edit;
  Steps *steps;
  GtkWidget *window, *pages, *forecast, *status, *problem, *progress, *ok, *stop, *menu;
  GtkWidget *frozen[4]; /* what a render in progress disables */
  Trial trial;
  Task *task;
  double next_snapshot;
  gboolean asking;
} Dialog;

static void refresh(gpointer part) {
  const Dialog *dialog = part;
  const Model *model = dialog->form->model;
  const char *problem = model_problem(model, NULL);
  g_autofree char *forecast = forecast_text(&dialog->trial, model_shown(model));
  gtk_label_set_text(GTK_LABEL(dialog->forecast), forecast);
  gtk_label_set_text(GTK_LABEL(dialog->problem), problem ? problem : "");
  gtk_widget_set_tooltip_text(dialog->problem, problem);
  gtk_widget_set_sensitive(dialog->ok, !problem);
}

static void on_image(const PreviewImage *image, gpointer data) {
  Dialog *dialog = data;
  if (dialog->task)
    return;
  dialog->trial = image->trial;
  const gboolean dark =
      image->final && image->trial.samples > 0 && image->trial.noise == 0 && !image->haze;
  const char *text = dark            ? _("No orbit reaches this view.")
                     : image->haze   ? _("Only haze here. Try Find a place.")
                     : !image->final ? _("Refining…")
                                     : _("Drag to pan, scroll to zoom, Shift-drag a box.");
  if (model_shown(dialog->form->model)->frames > 1)
    text = model_at_end(dialog->form->model) ? _("The film’s last frame")
                                             : _("The film’s first frame");
  gtk_label_set_text(GTK_LABEL(dialog->status), text);
  refresh(dialog);
}

static gboolean on_tick(gpointer data) {
  Dialog *dialog = data;
  if (!task_step(dialog->task, 0)) {
    if (dialog->asking)
      return G_SOURCE_CONTINUE;
    gtk_main_quit();
    return G_SOURCE_REMOVE;
  }
  const BbProgress progress = task_progress(dialog->task);
  g_autofree char *state = bb_progress_text(&progress);
  g_autofree char *text = g_strdup_printf(_("Rendering: %s"), state);
  gtk_progress_bar_set_fraction(GTK_PROGRESS_BAR(dialog->progress), progress.fraction);
  gtk_progress_bar_set_text(GTK_PROGRESS_BAR(dialog->progress), text);
  BbSettings settings;
  BbField *snapshot =
      progress.seconds < dialog->next_snapshot
          ? NULL
          : task_snapshot(dialog->task, preview_snapshot_size(dialog->preview), &settings);
  if (snapshot) {
    /* Snapshots take time from the render, the more the larger it is. */
    const double megapixels = 1e-6 * settings.values.size[0] * settings.values.size[1];
    dialog->next_snapshot =
        progress.seconds + MIN(0.6 + progress.seconds / 10, 10) + 0.2 * megapixels;
    preview_watch(dialog->preview, snapshot, &settings.values);
  }
  return G_SOURCE_CONTINUE;
}

/* If the request cannot start, the dialog stays as it is. */
static gboolean start(Dialog *dialog, Request *request) {
  g_autoptr(GError) error = NULL;
  dialog->task = task_start(request, &error);
  if (!dialog->task) {
    show_error(dialog->window, error->message);
    return FALSE;
  }
  preview_watch(dialog->preview, NULL, &request->settings.values);
  for (gsize i = 0; i < G_N_ELEMENTS(dialog->frozen); i++)
    gtk_widget_set_sensitive(dialog->frozen[i], FALSE);
  gtk_label_set_text(GTK_LABEL(dialog->status), "");
  gtk_widget_hide(dialog->ok);
  gtk_widget_hide(dialog->menu);
  gtk_widget_hide(dialog->problem);
  gtk_widget_show(dialog->progress);
  gtk_widget_show(dialog->stop);
  gtk_window_set_focus(GTK_WINDOW(dialog->window), NULL);
  dialog->next_snapshot = 0.5;
  g_timeout_add(TICK_MILLISECONDS, on_tick, dialog);
  return TRUE;
}

static void on_ok(Dialog *dialog) {
  if (dialog->task)
    return;
  const EditMode mode = edit_banner_mode(dialog->edit);
  Request fresh = *dialog->request;
  fresh.group = 0;
  fresh.record = NULL;
  Request *request = mode == EDIT_NEW_GROUP ? &fresh : dialog->request;
  request->settings = *model_settings(dialog->form->model);
  request->continues = mode == EDIT_CONTINUE;
  if (start(dialog, request))
    preset_store(dialog->memory, &request->settings, NULL);
  else if (request == dialog->request && !request->record)
    request_open_group(request, request->group, NULL);
}

static void on_recover(const BbSettings *settings, gpointer data) {
  Dialog *dialog = data;
  model_replace(dialog->form->model, settings);
  start(dialog, &(Request){.settings = *settings, .shows = TRUE});
}

static void on_stop(Dialog *dialog) {
  task_stop(dialog->task);
  gtk_widget_set_sensitive(dialog->stop, FALSE);
}

static gboolean on_cancel(Dialog *dialog) {
  if (!dialog->task) {
    gtk_main_quit();
    return GDK_EVENT_STOP;
  }
  dialog->asking = task_progress(dialog->task).seconds > PRECIOUS_SECONDS;
  if (!dialog->asking ||
      confirm(dialog->window, _("Throw away what has been rendered?"), _("_Throw Away")))
    task_cancel(dialog->task);
  dialog->asking = FALSE;
  return GDK_EVENT_STOP;
}

static gboolean on_key(Dialog *dialog, const GdkEventKey *event) {
  const int pages = (event->keyval == GDK_KEY_Page_Down) - (event->keyval == GDK_KEY_Page_Up);
  /* A slider with the focus would take these keys as a step. */
  if (pages && (event->state & GDK_CONTROL_MASK)) {
    gboolean handled = FALSE;
    g_signal_emit_by_name(dialog->pages, "change-current-page", pages, &handled);
    return GDK_EVENT_STOP;
  }
  const guint key = gdk_keyval_to_lower(event->keyval);
  if ((key == GDK_KEY_z || key == GDK_KEY_y) && (event->state & GDK_CONTROL_MASK)) {
    if (gtk_widget_is_sensitive(steps_buttons(dialog->steps)))
      steps_go(dialog->steps, key == GDK_KEY_y || (event->state & GDK_SHIFT_MASK) ? 1 : -1);
    return GDK_EVENT_STOP;
  }
  GtkWidget *grab = gtk_grab_get_current();
  if (key == GDK_KEY_Escape && GTK_IS_POPOVER(grab))
    gtk_widget_hide(grab);
  else if (key == GDK_KEY_Escape)
    on_cancel(dialog);
  return key == GDK_KEY_Escape;
}

static GtkWidget *action_new(Dialog *dialog, const char *label, GCallback clicked) {
  GtkWidget *button = button_new(label, NULL, clicked, dialog);
  gtk_widget_set_size_request(button, 90, -1);
  return button;
}

static GtkWidget *line_new(const char *style) {
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END,
                                  "max-width-chars", 1, NULL);
  gtk_style_context_add_class(gtk_widget_get_style_context(label), style);
  return label;
}

static GtkWidget *actions_new(Dialog *dialog, Presets *presets) {
  dialog->menu = menu_button_new(dialog->form, presets);
  dialog->problem = line_new("problem");
  dialog->progress =
      g_object_new(GTK_TYPE_PROGRESS_BAR, "show-text", TRUE, "text", "", "no-show-all", TRUE, NULL);
  dialog->stop = action_new(dialog, _("Stop and _Keep"), G_CALLBACK(on_stop));
  dialog->ok = action_new(dialog, _("_OK"), G_CALLBACK(on_ok));
  gtk_widget_set_no_show_all(dialog->stop, TRUE);
  gtk_widget_set_can_default(dialog->ok, TRUE);
  gtk_style_context_add_class(gtk_widget_get_style_context(dialog->ok),
                              GTK_STYLE_CLASS_SUGGESTED_ACTION);
  GtkWidget *row = box_new(GTK_ORIENTATION_HORIZONTAL);
  box_add(row, dialog->menu, FALSE);
  box_add(row, steps_buttons(dialog->steps), FALSE);
  box_add(row, dialog->problem, TRUE);
  box_add(row, dialog->progress, TRUE);
  box_add(row, action_new(dialog, _("_Cancel"), G_CALLBACK(on_cancel)), FALSE);
  box_add(row, dialog->stop, FALSE);
  box_add(row, dialog->ok, FALSE);
  return row;
}

static void build(Dialog *dialog, Navigator *navigator, GtkWidget *banners) {
  Form *form = dialog->form;
  Presets *presets = presets_new(form, dialog->preview, navigator);
  dialog->status = line_new("dim-label");
  dialog->steps = steps_new(form);
  GtkWidget *left =
      stage_new(form, dialog->preview, navigator, presets, dialog->steps, dialog->status);
  dialog->forecast = note_new("", "dim-label");
  GtkWidget *pages = dialog->pages = pages_new(form, dialog->forecast);
  GtkWidget *middle = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 2 * GAP);
  box_add(middle, left, TRUE);
  box_add(middle, pages, FALSE);
  GtkWidget *body = gtk_box_new(GTK_ORIENTATION_VERTICAL, 2 * GAP);
  gtk_container_set_border_width(GTK_CONTAINER(body), 2 * GAP);
  box_add(body, middle, TRUE);
  box_add(body, actions_new(dialog, presets), FALSE);
  GtkWidget *all = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
  box_add(all, banners, FALSE);
  box_add(all, body, TRUE);
  gtk_container_add(GTK_CONTAINER(dialog->window), all);
  memcpy(dialog->frozen, (GtkWidget *[]){banners, pages, left, steps_buttons(dialog->steps)},
         sizeof dialog->frozen);
}

static void open_window(Dialog *dialog, Navigator *navigator, const BbSettings *stored) {
  dialog->window = g_object_new(GTK_TYPE_WINDOW, "title", _("Buddhabrot"), "role",
                                "gimp-buddhabrot", "type-hint", GDK_WINDOW_TYPE_HINT_DIALOG, NULL);
  GtkWidget *banners = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
  recovery_banner_offer(dialog->form, banners, on_recover, dialog);
  if (dialog->request->record) {
    g_autoptr(BbField) whole = bb_record_field(dialog->request->record);
    dialog->edit = edit_banner_new(dialog->form, stored, banners);
    if (!bb_settings_difference(stored, model_settings(dialog->form->model), BB_RESAMPLES))
      preview_use_counts(dialog->preview, bb_field_copy(whole, STORED_PREVIEW_SIZE));
  }
  build(dialog, navigator, banners);
  g_signal_connect_swapped(dialog->window, "delete-event", G_CALLBACK(on_cancel), dialog);
  g_signal_connect_swapped(dialog->window, "key-press-event", G_CALLBACK(on_key), dialog);
  gtk_widget_grab_default(dialog->ok);
  gtk_widget_grab_focus(preview_widget(dialog->preview));
  gtk_widget_show_all(gtk_bin_get_child(GTK_BIN(dialog->window)));
  form_refresh(dialog->form);
  desktop_adopt(GTK_WINDOW(dialog->window));
  gtk_window_present(GTK_WINDOW(dialog->window));
}

gboolean dialog_run(Request *request, const char *memory, Outcome *outcome, GError **error) {
  if (!desktop_init(error))
    return FALSE;
  const BbSettings stored = request->record ? request->record->settings : request->settings;
  g_autoptr(Model) model = model_new(&request->settings, request->image != 0);
  for (int fit = 0; fit < 2; fit++)
    model_set_fit_size(model, fit, request->places[fit].width, request->places[fit].height);
  g_autoptr(Navigator) navigator = navigator_new(model);
  Form *form = form_new(model);
  Dialog *dialog = form_add_part(form, sizeof *dialog, refresh);
  *dialog = (Dialog){request, memory, form, preview_new(form)};
  form_add_viewer(form, on_image, dialog);
  open_window(dialog, navigator, &stored);
  drags_watch(form);
  gtk_main();
  drags_watch(NULL);
  Task *task = dialog->task;
  form->refreshing = TRUE; /* widgets still send signals as they go */
  preview_close(dialog->preview);
  gtk_widget_destroy(dialog->window);
  gdk_display_flush(gdk_display_get_default());
  form_free(form);
  return task ? task_finish(task, outcome, error)
              : bb_fail(error, BB_ERROR_CANCELLED, "%s", _("Cancelled"));
}
