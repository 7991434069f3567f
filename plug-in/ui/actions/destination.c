#include "ui/actions/destination.h"

#include "base/error.h"
#include "ui/widgets/controls.h"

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
    gtk_widget_set_visible(self->choices[i], i < TO_GROUP || target->request.group);
    gtk_widget_set_sensitive(self->choices[i], target_offers(target, i, settings));
  }
  gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(self->choices[destination_of(self->form)]), TRUE);
  gtk_widget_set_visible(self->bar, target->request.image != 0);
  model_fix_size(self->form->model, destination_of(self->form) != TO_NEW_IMAGE);
}

static void on_chosen(GtkWidget *button, const Bar *self) {
  Target *target = self->form->target;
  if (self->form->refreshing || !gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(button)))
    return;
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
      _("The active group gets this picture, and keeps all else."),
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
  box_add(self->bar, form_lock_with(form, buttons), FALSE);
  box_add(self->bar, self->note, TRUE);
  gtk_widget_show_all(self->bar);
  gtk_widget_set_no_show_all(self->bar, TRUE);
  return self->bar;
}

typedef struct {
  Form *form;
  GtkWidget *fit, *mode, *dpi;
} Controls;

static void refresh_controls(gpointer part) {
  const Controls *self = part;
  const GeglRectangle *places = self->form->target->request.places;
  const Destination destination = destination_of(self->form);
  gtk_widget_set_visible(self->fit,
                         destination == TO_NEW_GROUP && !gegl_rectangle_equal(places, places + 1));
  gtk_widget_set_visible(self->dpi, destination == TO_NEW_IMAGE);
  gtk_widget_set_visible(self->mode, destination != TO_NEW_IMAGE);
}

static void on_size(GtkWidget *item, const Form *form) {
  model_set_size(form->model, g_object_get_data(G_OBJECT(item), "words"));
}

static void on_swap(const Form *form) {
  model_swap_size(form->model);
}

static GtkWidget *sizes_new(Form *form) {
  static const char *const SIZES[][2] = {
      {N_("Full HD screen"), "size=1920x1080"},
      {N_("Quad HD screen"), "size=2560x1440"},
      {N_("4K screen"), "size=3840x2160"},
      {N_("Ultrawide screen"), "size=3440x1440"},
      {0},
      {N_("Phone"), "size=1080x2400"},
      {N_("Large phone"), "size=1290x2796"},
      {N_("Tablet"), "size=2048x2732"},
      {N_("Square"), "size=2048x2048"},
      {0},
      {N_("A4 at 300 dpi"), "size=A4"},
      {N_("A3 at 300 dpi"), "size=A3"},
      {N_("Letter at 300 dpi"), "size=Letter"},
      {N_("Poster, 50 × 70 cm at 200 dpi"), "size=50x70cm dpi=200"},
      {0}};
  GtkWidget *menu = NULL;
  GtkWidget *button = menu_arrow_new(_("Usual sizes"), &menu);
  for (gsize i = 0; i < G_N_ELEMENTS(SIZES); i++) {
    if (!SIZES[i][0]) {
      menu_add(menu, NULL, NULL, NULL);
      continue;
    }
    const BbValues values = model_size_of(SIZES[i][1]);
    g_autofree char *label =
        g_strdup_printf("%s (%dx%d)", _(SIZES[i][0]), values.size[0], values.size[1]);
    GtkWidget *item = menu_add(menu, label, NULL, NULL);
    g_object_set_data(G_OBJECT(item), "words", (gpointer)SIZES[i][1]);
    g_signal_connect(item, "activate", G_CALLBACK(on_size), form);
  }
  menu_add(menu, _("Swap width and height"), G_CALLBACK(on_swap), form);
  return form_lock_with(form, button);
}

static GtkWidget *optional(GtkWidget *control) {
  gtk_widget_show_all(control);
  gtk_widget_set_no_show_all(control, TRUE);
  return control;
}

GtkWidget *destination_controls_new(Form *form) {
  Controls *self = form_add_part(form, sizeof *self, refresh_controls);
  *self = (Controls){form, optional(control_new(form, bb_setting_find("fit", NULL))),
                     optional(control_new(form, bb_setting_find("layer-mode", NULL))),
                     optional(control_new_compact(form, bb_setting_find("dpi", NULL)))};
  GtkWidget *size = control_new(form, bb_setting_find("size", NULL));
  control_append(size, sizes_new(form));
  control_append(size, self->dpi);
  GtkWidget *box = box_new(GTK_ORIENTATION_VERTICAL);
  box_add(box, size, FALSE);
  box_add(box, self->fit, FALSE);
  box_add(box, self->mode, FALSE);
  return box;
}
