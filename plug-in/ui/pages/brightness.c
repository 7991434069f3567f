#include "ui/pages/brightness.h"

#include "base/error.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/slider.h"

typedef struct {
  Form *form;
  GtkWidget *slider, *lock;
  gboolean editing;
  BbValues measured; /* what the levels are of */
  BbLevels levels[BB_MAX_CHANNELS];
  gboolean awaits_levels; /* the lock was closed before the preview had any */
} Brightness;

static gboolean has_levels(const Brightness *self) {
  const BbValues *values = model_shown(self->form->model);
  BbValues measured = self->measured;
  memcpy(measured.size, values->size, sizeof measured.size);
  return self->measured.size[0] && measured.tone == values->tone &&
         measured.balance == values->balance && bb_same_counts(&measured, values);
}

static void refresh(gpointer part) {
  const Brightness *self = part;
  const Model *model = self->form->model;
  const gboolean locked = model_has_fixed_levels(model) || self->awaits_levels;
  if (!self->editing)
    slider_set(self->slider, model_brightness(model));
  gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(self->lock), locked);
  gtk_image_set_from_icon_name(GTK_IMAGE(gtk_button_get_image(GTK_BUTTON(self->lock))),
                               locked ? "changes-prevent-symbolic" : "changes-allow-symbolic",
                               GTK_ICON_SIZE_BUTTON);
  gtk_widget_set_sensitive(self->lock, model_applies(model, bb_setting_find("white-level", NULL)));
}

static void lock_if_ready(Brightness *self) {
  if (!self->awaits_levels || !has_levels(self))
    return;
  self->awaits_levels = FALSE;
  model_fix_levels(self->form->model, self->levels);
}

static void on_image(const PreviewImage *image, gpointer part) {
  Brightness *self = part;
  self->measured = image->values;
  memcpy(self->levels, image->levels, sizeof self->levels);
  lock_if_ready(self);
}

static void on_lock(Brightness *self) {
  if (self->form->refreshing)
    return;
  self->awaits_levels = is_on(self->lock);
  if (self->awaits_levels)
    lock_if_ready(self);
  else
    model_fix_levels(self->form->model, NULL);
}

static void on_slider(Brightness *self) {
  if (self->form->refreshing)
    return;
  self->editing = TRUE;
  model_set_brightness(self->form->model, slider_get(self->slider));
  self->editing = FALSE;
}

GtkWidget *brightness_new(Form *form) {
  Brightness *self = form_add_part(form, sizeof *self, refresh);
  *self =
      (Brightness){form, slider_new(0.1, 10, TRUE), icon_toggle_new("changes-allow-symbolic", "")};
  form_add_viewer(form, on_image, self);
  describe(self->slider, _("_Brightness"), _("Changes the exposure of all channels together."));
  describe(self->lock, _("Lock the exposure"),
           _("Locks the exposure, so that dim places stay dim as you move about. Otherwise each "
             "view is exposed for what it shows."));
  slider_show_number(self->slider);
  g_signal_connect_swapped(self->slider, "value-changed", G_CALLBACK(on_slider), self);
  g_signal_connect_swapped(self->lock, "toggled", G_CALLBACK(on_lock), self);
  GtkWidget *row = labelled_row_new(form, _("_Brightness"), self->slider);
  box_add(row, self->lock, FALSE);
  return row;
}
