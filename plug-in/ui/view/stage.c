#include "ui/view/stage.h"

#include "base/error.h"
#include "ui/view/advice.h"
#include "ui/view/navigation.h"
#include "ui/view/timeline.h"
#include "ui/view/variations.h"

typedef struct {
  Form *form;
  Steps *steps;
  GtkWidget *stack, *varies, *presets;
  gboolean had_history; /* before the variations, which bring it with them */
} Stage;

static void on_toggled(Stage *self) {
  const gboolean varies = gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(self->varies));
  gtk_stack_set_visible_child_name(GTK_STACK(self->stack), varies ? "variations" : "preview");
  gtk_widget_set_visible(self->presets, !varies);
  if (varies)
    self->had_history = gtk_widget_get_visible(steps_strip(self->steps));
  if (!self->had_history)
    steps_show_strip(self->steps, varies);
}

static void show_preview(const Stage *self) {
  gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(self->varies), FALSE);
}

static void refresh(gpointer part) {
  const Stage *self = part;
  if (model_is_locked(self->form->model))
    show_preview(self);
}

GtkWidget *stage_new(Form *form, Preview *preview, Navigator *navigator, Presets *presets,
                     Steps *steps) {
  Stage *self = form_add_part(form, sizeof *self, refresh);
  *self = (Stage){form, steps, gtk_stack_new(),
                  gtk_toggle_button_new_with_mnemonic(_("_Variations")), presets_widget(presets)};
  gtk_stack_add_named(GTK_STACK(self->stack), preview_widget(preview), "preview");
  gtk_stack_add_named(GTK_STACK(self->stack), variations_new(form, G_CALLBACK(show_preview), self),
                      "variations");
  describe(self->varies, _("_Variations"), _("Offers other pictures near this one."));
  g_signal_connect_swapped(self->varies, "toggled", G_CALLBACK(on_toggled), self);
  GtkWidget *tools = box_new(GTK_ORIENTATION_HORIZONTAL);
  box_add(tools, navigation_new(form, preview, navigator), FALSE);
  gtk_box_pack_end(GTK_BOX(tools), form_add_mode(form, self->varies), FALSE, TRUE, 0);
  GtkWidget *box = box_new(GTK_ORIENTATION_VERTICAL);
  GtkWidget *overlay = g_object_new(GTK_TYPE_OVERLAY, "child", self->stack, NULL);
  gtk_overlay_add_overlay(GTK_OVERLAY(overlay), advice_new(form));
  box_add(box, form_lock_with(form, presets_widget(presets)), FALSE);
  box_add(box, overlay, TRUE);
  box_add(box, form_lock_with(form, timeline_new(form, preview)), FALSE);
  box_add(box, steps_strip(steps), FALSE);
  box_add(box, form_lock_with(form, tools), FALSE);
  return box;
}
