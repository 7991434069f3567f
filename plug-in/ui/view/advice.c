#include "ui/view/advice.h"

#include "base/error.h"
#include "explore/fit.h"

typedef struct {
  Form *form;
  GtkWidget *strip, *text, *fit, *blend;
  BbSettings surveyed;
  BbExtent extent;
  char dismissed[BB_MAX_TEXT];
} Advice;

static gboolean has_same_extent(const BbSettings *a, const BbSettings *b) {
  for (int i = 0; i < bb_table_size; i++)
    if (bb_table[i].group == BB_GROUP_FORMULA || g_str_equal(bb_table[i].key, "region")) {
      g_autofree char *first = bb_settings_get(a, &bb_table[i]);
      g_autofree char *second = bb_settings_get(b, &bb_table[i]);
      if (!g_str_equal(first, second))
        return FALSE;
    }
  return TRUE;
}

/* In a zoom, a narrow region is most likely meant. */
static const char *cut_text(Advice *self) {
  const BbSettings present = {.values = *model_shown(self->form->model)};
  if (bb_is_zoom(&present.values))
    return NULL;
  if (!self->surveyed.values.span || !has_same_extent(&present, &self->surveyed))
    self->extent = bb_find_extent(&present.values);
  self->surveyed = present;
  if (self->extent.no_start)
    return _("This formula gives no figure from where the orbits start.");
  return self->extent.region_cuts   ? _("The region cuts off a part of this figure.")
         : self->extent.radius_cuts ? _("The escape radius cuts off a part of this figure.")
                                    : NULL;
}

static void refresh(gpointer part) {
  Advice *self = part;
  const BbValues *values = model_shown(self->form->model);
  g_autofree char *slow = forecast_warning(values);
  const char *other = slow ? slow
                      : bb_background_hides(values)
                          ? _("The figure hardly shows on this background.")
                          : NULL;
  gtk_button_set_label(GTK_BUTTON(self->blend),
                       values->blend == BB_BLEND_INK ? _("Draw with light") : _("Draw with ink"));
  gtk_widget_set_visible(self->blend, other && !slow);
  const char *text = other ? other : cut_text(self);
  if (g_strcmp0(text, self->dismissed) != 0)
    self->dismissed[0] = '\0';
  gtk_label_set_text(GTK_LABEL(self->text), text ? text : "");
  gtk_widget_set_visible(self->fit, !other);
  gtk_widget_set_visible(self->strip,
                         text && !self->dismissed[0] && !model_is_locked(self->form->model));
}

static void on_blend(const Advice *self) {
  model_set(self->form->model, bb_setting_find("blend", NULL), NO_CHANNEL,
            model_shown(self->form->model)->blend == BB_BLEND_INK ? "light" : "ink");
}

static void on_dismiss(Advice *self) {
  g_strlcpy(self->dismissed, gtk_label_get_text(GTK_LABEL(self->text)), sizeof self->dismissed);
  refresh(self);
}

GtkWidget *advice_new(Form *form) {
  Advice *self = form_add_part(form, sizeof *self, refresh);
  *self = (Advice){form, box_new(GTK_ORIENTATION_HORIZONTAL), note_new("", "banner"),
                   button_new(_("Widen and fit"), NULL, G_CALLBACK(model_fit_soon), form->model),
                   button_new("", NULL, G_CALLBACK(on_blend), self)};
  style_set(self->strip, "advice", TRUE);
  gtk_widget_set_valign(self->strip, GTK_ALIGN_END);
  box_add(self->strip, self->text, TRUE);
  box_add(self->strip, self->fit, FALSE);
  box_add(self->strip, self->blend, FALSE);
  box_add(self->strip,
          icon_button_new("window-close-symbolic", _("Leave it so"), G_CALLBACK(on_dismiss), self),
          FALSE);
  return optional(self->strip);
}
