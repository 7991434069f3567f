#include "ui/dialog.h"

#include "base/error.h"
#include "layers/blending.h"
#include "layers/source.h"
#include "model/user-presets.h"
#include "ui/actions/banners.h"
#include "ui/actions/destination.h"
#include "ui/actions/drags.h"
#include "ui/actions/help.h"
#include "ui/actions/menu.h"
#include "ui/actions/runner.h"
#include "ui/pages/pages.h"
#include "ui/view/stage.h"
#include "ui/widgets/commands.h"
#include "ui/widgets/desktop.h"

/* A larger image is not read again each time that the user comes back from GIMP. */
static const double MOST_PIXELS_TO_WATCH = 1e7;

typedef struct {
  Form *form;
  Preview *preview;
  Runner *runner;
  Steps *steps;
  const char *cancelled;
  GtkWidget *window, *pages, *forecast;
  Trial trial;
  gboolean was_away, was_locked;
} Dialog;

static void refresh(gpointer part) {
  Dialog *dialog = part;
  if (model_is_locked(dialog->form->model) && !dialog->was_locked)
    steps_store(dialog->steps);
  dialog->was_locked = model_is_locked(dialog->form->model);
  g_autofree char *forecast = forecast_text(&dialog->trial, model_shown(dialog->form->model));
  gtk_label_set_text(GTK_LABEL(dialog->forecast), forecast);
  gtk_widget_set_sensitive(dialog->pages, !model_is_locked(dialog->form->model) ||
                                              model_shown(dialog->form->model)->frames == 1);
}

static void on_image(const PreviewImage *image, gpointer data) {
  Dialog *dialog = data;
  dialog->trial = image->trial;
  refresh(dialog);
}

static void on_recover(const BbSettings *settings, gpointer data) {
  Dialog *dialog = data;
  dialog->form->target->chosen = TO_NEW_IMAGE;
  model_replace(dialog->form->model, settings);
  runner_ok(dialog->runner);
}

static gboolean on_delete(const Dialog *dialog) {
  runner_close(dialog->runner);
  return GDK_EVENT_STOP;
}

/* Only a source that is still the layer's, since a stored picture keeps the one that it has. */
static void renew_source(const Form *form) {
  const Request *request = &form->target->request;
  const BbSource *source = model_shown(form->model)->source;
  if (!source || !source->link || !request->image ||
      (request->group && !request->replaces && source == form->target->stored.values.source))
    return;
  const BbSource *now = source_of_link(request->image, source->link, NULL);
  if (now)
    model_renew_source(form->model, now);
}

static void on_activity(Dialog *dialog) {
  const HostCanvas *canvas = &dialog->form->target->request.canvas;
  if (!gtk_window_is_active(GTK_WINDOW(dialog->window))) {
    dialog->was_away = TRUE;
  } else if (dialog->was_away && !model_is_locked(dialog->form->model) &&
             (double)canvas->width * canvas->height < MOST_PIXELS_TO_WATCH) {
    dialog->was_away = FALSE;
    target_look_again(dialog->form->target);
    renew_source(dialog->form);
    preview_look_again(dialog->preview);
  }
}

/* Esc ends a render, or else the last mode. Only with neither does it close the dialog. */
static void escape(const Dialog *dialog) {
  if (model_is_locked(dialog->form->model) || !form_leave_mode(dialog->form))
    runner_cancel(dialog->runner);
}

static gboolean on_key(const Dialog *dialog, const GdkEventKey *event) {
  GtkWidget *grab = gtk_grab_get_current();
  if (event->keyval != GDK_KEY_Escape)
    return GDK_EVENT_PROPAGATE;
  if (GTK_IS_POPOVER(grab))
    gtk_widget_hide(grab);
  else
    escape(dialog);
  return GDK_EVENT_STOP;
}

static GtkWidget *body_new(Dialog *dialog, Navigator *navigator) {
  Form *form = dialog->form;
  Presets *presets = presets_new(form, dialog->preview, navigator);
  presets_accept_drops(presets, dialog->window);
  dialog->steps = steps_new(form);
  dialog->forecast = note_new("", "dim-label");
  dialog->pages =
      pages_new(form, dialog->preview, dialog->runner, presets_widget(presets), dialog->forecast);
  GtkWidget *middle = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 2 * GAP);
  box_add(middle, stage_new(form, dialog->preview, navigator, presets, dialog->steps), TRUE);
  box_add(middle, dialog->pages, FALSE);
  GtkWidget *actions = box_new(GTK_ORIENTATION_HORIZONTAL);
  box_add(actions, help_button_new(form), FALSE);
  box_add(actions, form_lock_with(form, menu_button_new(form, presets, dialog->cancelled)), FALSE);
  box_add(actions, steps_buttons(dialog->steps), FALSE);
  box_add(actions, runner_widget(dialog->runner), TRUE);
  GtkWidget *body = gtk_box_new(GTK_ORIENTATION_VERTICAL, 2 * GAP);
  gtk_container_set_border_width(GTK_CONTAINER(body), 2 * GAP);
  box_add(body, destination_bar_new(form), FALSE);
  box_add(body, middle, TRUE);
  box_add(body, actions, FALSE);
  return body;
}

static void open_window(Dialog *dialog, Navigator *navigator) {
  dialog->window = g_object_new(GTK_TYPE_WINDOW, "title", _("Buddhabrot"), "role",
                                "gimp-buddhabrot", "type-hint", GDK_WINDOW_TYPE_HINT_DIALOG, NULL);
  GtkWidget *all = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
  GtkWidget *banners = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
  recovery_banner_offer(dialog->form, banners, on_recover, dialog);
  box_add(all, form_lock_with(dialog->form, banners), FALSE);
  box_add(all, body_new(dialog, navigator), TRUE);
  commands_attach(dialog->form, dialog->window);
  gtk_container_add(GTK_CONTAINER(dialog->window), all);
  g_signal_connect_object(dialog->form->model, "failed", G_CALLBACK(gtk_widget_error_bell),
                          dialog->window, G_CONNECT_SWAPPED);
  g_signal_connect_swapped(dialog->window, "delete-event", G_CALLBACK(on_delete), dialog);
  g_signal_connect_swapped(dialog->window, "key-press-event", G_CALLBACK(on_key), dialog);
  g_signal_connect_swapped(dialog->window, "notify::is-active", G_CALLBACK(on_activity), dialog);
  runner_take_default(dialog->runner);
  runner_show_group(dialog->runner);
  gtk_widget_show_all(all);
  gtk_widget_grab_focus(preview_widget(dialog->preview));
  form_refresh(dialog->form);
  desktop_adopt(GTK_WINDOW(dialog->window));
  gtk_window_present(GTK_WINDOW(dialog->window));
}

/* A mode that the group was given in GIMP is shown as the setting. */
static BbSettings first_settings(const Target *target) {
  BbSettings settings = target->request.settings;
  if (target->request.group && settings.values.layer_mode == target->stored.values.layer_mode &&
      target->blending.mode && target->blending.mode != blending_for(&settings.values).mode)
    settings.values.layer_mode = target->blending.mode;
  return settings;
}

gboolean dialog_run(Request *request, const char *memory, Outcome *outcome, GError **error) {
  if (!desktop_init(error))
    return FALSE;
  g_auto(Target) target;
  target_init(&target, request);
  const BbSettings first = first_settings(&target);
  g_autoptr(Model) model = model_new(&first, request->image != 0);
  g_autoptr(Navigator) navigator = navigator_new(model);
  Form *form = form_new(model, &target);
  destination_follow_target(form);
  Dialog *dialog = form_add_part(form, sizeof *dialog, refresh);
  g_autofree char *cancelled = host_profile_path("cancelled.ini");
  *dialog = (Dialog){form, preview_new(form), .cancelled = cancelled};
  dialog->runner = runner_new(form, dialog->preview, memory);
  form_add_viewer(form, on_image, dialog);
  open_window(dialog, navigator);
  drags_watch(form);
  gtk_main();
  drags_watch(NULL);
  form_close(form);
  gtk_widget_hide(dialog->window);
  gdk_display_flush(gdk_display_get_default());
  steps_store(dialog->steps);
  g_signal_handlers_disconnect_by_data(dialog->window, dialog);
  const gboolean made = runner_outcome(dialog->runner, outcome);
  if (history_position(model_history(model)) > 0 &&
      !runner_has_made(dialog->runner, model_settings(model)))
    preset_store(cancelled, model_settings(model), NULL);
  preview_close(dialog->preview);
  gtk_widget_destroy(dialog->window);
  form_free(form);
  return made || bb_fail(error, BB_ERROR_CANCELLED, "%s", _("Cancelled"));
}
