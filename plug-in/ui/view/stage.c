#include "ui/view/stage.h"

#include "base/error.h"
#include "ui/view/advice.h"
#include "ui/view/navigation.h"
#include "ui/view/timeline.h"
#include "ui/view/variations.h"
#include "ui/widgets/commands.h"

typedef struct {
  Form *form;
  Preview *preview;
  Navigator *navigator;
  Variations *variations;
  GtkWidget *stack, *finds, *varies, *tools;
} Stage;

static void on_toggled(GtkWidget *toggle, const Stage *self) {
  if (is_on(toggle)) {
    gtk_toggle_button_set_active(
        GTK_TOGGLE_BUTTON(toggle == self->finds ? self->varies : self->finds), FALSE);
    variations_find_places(self->variations, toggle == self->finds);
  }
  const gboolean offers = is_on(self->finds) || is_on(self->varies);
  gtk_stack_set_visible_child_name(GTK_STACK(self->stack), offers ? "variations" : "preview");
  gtk_widget_set_visible(self->tools, !offers);
  if (!offers && !self->form->refreshing)
    gtk_widget_grab_focus(preview_widget(self->preview));
}

static void show_preview(const Stage *self) {
  gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(self->finds), FALSE);
  gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(self->varies), FALSE);
}

static void on_find(const Stage *self) {
  gtk_button_clicked(GTK_BUTTON(self->finds));
}

static void on_surprise(const Stage *self) {
  show_preview(self);
  navigator_mark(self->navigator);
  model_surprise_soon(self->form->model);
}

static void refresh(gpointer part) {
  const Stage *self = part;
  if (model_is_locked(self->form->model))
    show_preview(self);
}

static GtkWidget *offers_new(Stage *self, GtkWidget *star) {
  describe(self->finds, _("Find a _place"),
           _("Offers places in this picture that are worth a closer look (F)"));
  describe(self->varies, _("_Variations"), _("Offers other pictures near this one."));
  GtkWidget *bar = box_new(GTK_ORIENTATION_HORIZONTAL);
  box_add(bar, command_button_new("surprise", _("Surprise me"), _("Makes up a whole new picture.")),
          FALSE);
  GtkWidget *const toggles[] = {self->finds, self->varies};
  for (gsize i = 0; i < G_N_ELEMENTS(toggles); i++) {
    g_signal_connect(toggles[i], "toggled", G_CALLBACK(on_toggled), self);
    box_add(bar, form_add_mode(self->form, toggles[i]), FALSE);
  }
  gtk_box_pack_end(GTK_BOX(bar), star, FALSE, TRUE, 0);
  return form_lock_with(self->form, bar);
}

GtkWidget *stage_new(Form *form, Preview *preview, Navigator *navigator, Presets *presets,
                     Steps *steps) {
  static const Command COMMANDS[] = {{"show-preview", G_CALLBACK(show_preview)},
                                     {"find-places", G_CALLBACK(on_find)},
                                     {"surprise", G_CALLBACK(on_surprise)},
                                     {0}};
  Stage *self = form_add_part(form, sizeof *self, refresh);
  *self = (Stage){form,
                  preview,
                  navigator,
                  variations_new(form, navigator),
                  gtk_stack_new(),
                  gtk_toggle_button_new_with_mnemonic(_("Find a _place")),
                  gtk_toggle_button_new_with_mnemonic(_("_Variations")),
                  form_lock_with(form, navigation_new(form, preview, navigator))};
  commands_add(form, COMMANDS, self);
  gtk_stack_add_named(GTK_STACK(self->stack), preview_widget(preview), "preview");
  gtk_stack_add_named(GTK_STACK(self->stack), variations_widget(self->variations), "variations");
  GtkWidget *overlay = g_object_new(GTK_TYPE_OVERLAY, "child", self->stack, NULL);
  gtk_overlay_add_overlay(GTK_OVERLAY(overlay), advice_new(form));
  GtkWidget *box = box_new(GTK_ORIENTATION_VERTICAL);
  box_add(box, offers_new(self, presets_star(presets)), FALSE);
  box_add(box, overlay, TRUE);
  box_add(box, form_lock_with(form, timeline_new(form, preview)), FALSE);
  box_add(box, steps_strip(steps), FALSE);
  box_add(box, self->tools, FALSE);
  return box;
}
