#include "ui/widgets/form.h"

typedef struct {
  gpointer data;
  RefreshFunc refresh;
} Part;

typedef struct {
  gpointer part;
  ViewFunc view;
} Viewer;

Form *form_new(Model *model, Target *target) {
  Form *form = g_new(Form, 1);
  *form = (Form){.model = model,
                 .target = target,
                 .parts = g_array_new(FALSE, FALSE, sizeof(Part)),
                 .viewers = g_array_new(FALSE, FALSE, sizeof(Viewer)),
                 .actions = g_simple_action_group_new(),
                 .shortcuts = gtk_accel_group_new(),
                 .modes = g_ptr_array_new(),
                 .labels = gtk_size_group_new(GTK_SIZE_GROUP_HORIZONTAL)};
  g_signal_connect_swapped(model, "changed", G_CALLBACK(form_refresh), form);
  return form;
}

void form_close(Form *form) {
  form->refreshing = TRUE; /* widgets still send signals as they go */
  g_signal_handlers_disconnect_by_data(form->model, form);
}

void form_free(Form *form) {
  g_object_unref(form->actions);
  g_object_unref(form->shortcuts);
  for (guint i = 0; i < form->parts->len; i++)
    g_free(g_array_index(form->parts, Part, i).data);
  g_array_unref(form->parts);
  g_array_unref(form->viewers);
  g_ptr_array_unref(form->modes);
  g_object_unref(form->labels);
  g_free(form);
}

gpointer form_add_part(Form *form, gsize size, RefreshFunc refresh) {
  Part part = {g_malloc0(size), refresh};
  g_array_append_val(form->parts, part);
  return part.data;
}

void form_refresh(Form *form) {
  form->refreshing = TRUE;
  form->channel = MIN(form->channel, bb_channels(model_shown(form->model)) - 1);
  for (guint i = 0; i < form->parts->len; i++) {
    const Part *part = &g_array_index(form->parts, Part, i);
    if (part->refresh)
      part->refresh(part->data);
  }
  form->refreshing = FALSE;
}

typedef struct {
  const Model *model;
  GtkWidget *widget;
} Lock;

static void refresh_lock(gpointer part) {
  const Lock *lock = part;
  gtk_widget_set_sensitive(lock->widget, !model_is_locked(lock->model));
}

GtkWidget *form_lock_with(Form *form, GtkWidget *widget) {
  Lock *lock = form_add_part(form, sizeof *lock, refresh_lock);
  *lock = (Lock){form->model, widget};
  return widget;
}

void form_set_mode(const Form *form, GtkWidget *button, gboolean on) {
  g_ptr_array_remove(form->modes, button);
  if (on)
    g_ptr_array_add(form->modes, button);
}

static void on_mode(GtkWidget *toggle, const Form *form) {
  form_set_mode(form, toggle, gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(toggle)));
}

GtkWidget *form_add_mode(Form *form, GtkWidget *toggle) {
  g_signal_connect_after(toggle, "toggled", G_CALLBACK(on_mode), form);
  return toggle;
}

gboolean form_leave_mode(const Form *form) {
  if (!form->modes->len)
    return FALSE;
  gtk_button_clicked(form->modes->pdata[form->modes->len - 1]);
  return TRUE;
}

void form_add_viewer(Form *form, ViewFunc view, gpointer part) {
  g_array_append_vals(form->viewers, &(Viewer){part, view}, 1);
}

void form_show_image(const Form *form, const PreviewImage *image) {
  for (guint i = 0; i < form->viewers->len; i++) {
    const Viewer *viewer = &g_array_index(form->viewers, Viewer, i);
    viewer->view(image, viewer->part);
  }
}
