#include "ui/actions/destination.h"

#include "base/error.h"

typedef struct {
  Form *form;
  GtkWidget *bar, *note, *choices[DESTINATIONS];
} Bar;

static Destination destination_of(const Form *form) {
  return target_destination(form->target, model_settings(form->model));
}

static void set_size(const Form *form, const char *size) {
  model_set(form->model, bb_setting_find("size", NULL), NO_CHANNEL, size);
}

static void take_place(const Form *form) {
  BbValues values = *model_shown(form->model);
  if (!target_offers(form->target, form->target->chosen, model_settings(form->model)))
    return;
  target_fit(form->target, form->target->chosen, &values);
  g_autofree char *size = g_strdup_printf("%dx%d", values.size[0], values.size[1]);
  model_take(form->model, &values);
  set_size(form, size);
}

void destination_follow_target(Form *form) {
  const GeglRectangle *places = form->target->request.places;
  for (int fit = 0; form->target->request.image && fit < 2; fit++) {
    model_set_fit_size(form->model, fit, places[fit].width, places[fit].height);
    model_set_fit_corner(form->model, fit, places[fit].x, places[fit].y);
  }
  take_place(form);
}

static void refresh_bar(gpointer part) {
  const Bar *self = part;
  const Target *target = self->form->target;
  const BbSettings *settings = model_settings(self->form->model);
  g_autofree char *note = target_note(target, settings);
  gtk_label_set_text(GTK_LABEL(self->note), note ? note : "");
  for (int i = 0; i < DESTINATIONS; i++) {
    const gboolean other = i == TO_GROUP && target->other;
    gtk_widget_set_visible(self->choices[i], i < TO_GROUP || target->request.group || other);
    gtk_widget_set_sensitive(self->choices[i], target_offers(target, i, settings) ||
                                                   (other && settings->values.frames == 1));
  }
  g_autofree char *replace = g_strdup_printf(_("Replace “%s”"), target->name);
  gtk_label_set_text(GTK_LABEL(gtk_bin_get_child(GTK_BIN(self->choices[TO_GROUP]))), replace);
  gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(self->choices[destination_of(self->form)]), TRUE);
  gtk_widget_set_visible(self->bar, target->request.image != 0);
  model_fix_size(self->form->model, destination_of(self->form) != TO_NEW_IMAGE);
}

/* The dialog takes the group's settings, unless the user has made others. */
static void open_other(const Bar *self) {
  Form *form = self->form;
  g_autoptr(GError) error = NULL;
  if (!target_open_other(form->target, &error))
    show_error(self->bar, error->message);
  else if (form->target->request.group && history_position(model_history(form->model)) == 0)
    model_replace(form->model, &form->target->stored);
  form->target->insisted = TRUE;
  destination_follow_target(form);
}

static void on_chosen(GtkWidget *button, const Bar *self) {
  Target *target = self->form->target;
  if (self->form->refreshing || !gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(button)))
    return;
  if (button == self->choices[TO_GROUP] && target->other) {
    open_other(self);
    return;
  }
  for (int i = 0; i < DESTINATIONS; i++)
    target->chosen = button == self->choices[i] ? (Destination)i : target->chosen;
  target->insisted = TRUE;
  take_place(self->form);
}

GtkWidget *destination_bar_new(Form *form) {
  const char *const labels[DESTINATIONS] = {_("New image"), _("New group"), _("Replace this group"),
                                            _("Add samples")};
  const char *const tips[DESTINATIONS] = {
      _("An image of its own, of any size."), _("A layer group above the active layer."),
      _("That layer group gets this picture, and keeps all else."),
      _("Adding samples takes the time that is set under Quality, or goes on until the "
        "samples or the noise set there are reached.")};
  Bar *self = form_add_part(form, sizeof *self, refresh_bar);
  *self = (Bar){form, box_new(GTK_ORIENTATION_HORIZONTAL), note_new("", "banner")};
  GtkWidget *buttons = g_object_new(GTK_TYPE_BOX, "valign", GTK_ALIGN_START, NULL);
  style_set(buttons, GTK_STYLE_CLASS_LINKED, TRUE);
  for (int i = 0; i < DESTINATIONS; i++) {
    self->choices[i] = g_object_new(GTK_TYPE_RADIO_BUTTON, "label", labels[i], "draw-indicator",
                                    FALSE, "group", i ? self->choices[0] : NULL, NULL);
    describe(self->choices[i], labels[i], tips[i]);
    g_signal_connect(self->choices[i], "toggled", G_CALLBACK(on_chosen), self);
    box_add(buttons, self->choices[i], FALSE);
  }
  g_object_set(gtk_bin_get_child(GTK_BIN(self->choices[TO_GROUP])), "ellipsize",
               PANGO_ELLIPSIZE_END, "max-width-chars", 30, NULL);
  box_add(self->bar, form_lock_with(form, buttons), FALSE);
  box_add(self->bar, self->note, TRUE);
  return optional(self->bar);
}
