#include "ui/widgets/gradient-button.h"

#include "base/error.h"
#include "color/gradient-file.h"
#include "color/gradient-library.h"
#include "ui/widgets/pictures.h"

typedef struct {
  Form *form;
  const BbSetting *setting;
  GtkWidget *swatch, *none, *entry, *problem, *list, *for_all;
  gboolean listed;
} GradientButton;

static void refresh(gpointer part) {
  const GradientButton *self = part;
  const BbGradient *gradient = model_shown(self->form->model)->gradients[self->form->channel];
  swatch_set(self->swatch, gradient, 0);
  gtk_widget_set_visible(self->swatch, gradient != NULL);
  gtk_widget_set_visible(self->none, gradient == NULL);
}

/* What is refused is told here, and does not stand in the way of OK. */
static void set_gradient(const GradientButton *self, const char *text) {
  Model *model = self->form->model;
  const gboolean for_all = gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(self->for_all));
  model_set(model, self->setting, for_all ? NO_CHANNEL : self->form->channel, text);
  const gboolean refused = model_refused(model, self->setting);
  note_set(self->problem, refused ? model_problem(model, self->setting) : NULL);
  if (refused)
    model_forget_refused(model);
}

static void on_row(const GradientButton *self, GtkListBoxRow *row) {
  if (row && gtk_widget_has_focus(GTK_WIDGET(row)))
    set_gradient(self, bb_gradient_text(g_object_get_data(G_OBJECT(row), "gradient")));
}

/* A search that has left one gradient means that one. */
static void on_typed(const GradientButton *self) {
  const BbGradient *found = NULL;
  int count = 0;
  GtkListBoxRow *row = NULL;
  for (int i = 0; (row = gtk_list_box_get_row_at_index(GTK_LIST_BOX(self->list), i)); i++)
    if (gtk_widget_get_child_visible(GTK_WIDGET(row))) {
      found = g_object_get_data(G_OBJECT(row), "gradient");
      count++;
    }
  set_gradient(self,
               count == 1 ? bb_gradient_text(found) : gtk_entry_get_text(GTK_ENTRY(self->entry)));
}

static void on_for_all(const GradientButton *self) {
  const BbGradient *gradient = model_shown(self->form->model)->gradients[self->form->channel];
  if (gradient)
    set_gradient(self, bb_gradient_text(gradient));
}

static void on_none(const GradientButton *self) {
  set_gradient(self, "none");
}

static void on_file(const GradientButton *self) {
  g_autoptr(GtkFileChooserNative) chooser = gtk_file_chooser_native_new(
      _("Open a Gradient"), GTK_WINDOW(gtk_widget_get_toplevel(self->entry)),
      GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL);
  GtkFileFilter *filter = gtk_file_filter_new();
  for (const char *const *ending = bb_gradient_endings; *ending; ending++) {
    g_autofree char *lower = g_strconcat("*", *ending, NULL);
    g_autofree char *upper = g_ascii_strup(lower, -1);
    gtk_file_filter_add_pattern(filter, lower);
    gtk_file_filter_add_pattern(filter, upper);
  }
  gtk_file_chooser_set_filter(GTK_FILE_CHOOSER(chooser), filter);
  if (gtk_native_dialog_run(GTK_NATIVE_DIALOG(chooser)) != GTK_RESPONSE_ACCEPT)
    return;
  g_autofree char *file = gtk_file_chooser_get_filename(GTK_FILE_CHOOSER(chooser));
  if (file)
    set_gradient(self, file);
}

/* Stops or a path in the entry are no search. */
static gboolean is_sought(GtkListBoxRow *row, gpointer entry) {
  const char *text = gtk_entry_get_text(entry);
  return !*text || strpbrk(text, "#:/") || bb_gradient_parse(text) ||
         g_str_match_string(text, g_object_get_data(G_OBJECT(row), "name"), TRUE);
}

static void add_row(GtkWidget *list, const BbNamedGradient *named) {
  GtkWidget *swatch = swatch_new(130, 16);
  GtkWidget *box = box_new(GTK_ORIENTATION_HORIZONTAL);
  swatch_set(swatch, named->gradient, 0);
  box_add(box, swatch, FALSE);
  box_add(box,
          g_object_new(GTK_TYPE_LABEL, "label", named->name, "xalign", 0.0, "ellipsize",
                       PANGO_ELLIPSIZE_END, "max-width-chars", 1, NULL),
          TRUE);
  gtk_container_set_border_width(GTK_CONTAINER(box), 2);
  GtkWidget *row = g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", box, NULL);
  g_object_set_data(G_OBJECT(row), "gradient", (gpointer)named->gradient);
  g_object_set_data_full(G_OBJECT(row), "name", g_strdup(named->name), g_free);
  gtk_widget_show_all(row);
  gtk_container_add(GTK_CONTAINER(list), row);
}

static void on_open(GradientButton *self) {
  g_autoptr(GArray) all = self->listed ? NULL : bb_gradient_library();
  for (guint i = 0; all && i < all->len; i++)
    add_row(self->list, &g_array_index(all, BbNamedGradient, i));
  self->listed = TRUE;
  const BbGradient *gradient = model_shown(self->form->model)->gradients[self->form->channel];
  gtk_entry_set_text(GTK_ENTRY(self->entry), gradient ? bb_gradient_text(gradient) : "");
  note_set(self->problem, NULL);
  gtk_list_box_unselect_all(GTK_LIST_BOX(self->list));
  gtk_widget_grab_focus(self->entry);
}

static GtkWidget *content_new(GradientButton *self) {
  GtkWidget *scroller = g_object_new(GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy",
                                     GTK_POLICY_NEVER, "min-content-height", 200, "width-request",
                                     330, "shadow-type", GTK_SHADOW_IN, NULL);
  gtk_container_add(GTK_CONTAINER(scroller), self->list);
  gtk_list_box_set_filter_func(GTK_LIST_BOX(self->list), is_sought, self->entry, NULL);
  describe(self->entry, _("Gradient"),
           _("Type a name, or colours such as #000:#f80:#fff, and press Enter."));
  g_signal_connect_swapped(self->entry, "changed", G_CALLBACK(gtk_list_box_invalidate_filter),
                           self->list);
  g_signal_connect_swapped(self->entry, "activate", G_CALLBACK(on_typed), self);
  g_signal_connect_swapped(self->list, "row-selected", G_CALLBACK(on_row), self);
  g_signal_connect_swapped(self->list, "row-activated", G_CALLBACK(on_row), self);
  GtkWidget *buttons = box_new(GTK_ORIENTATION_HORIZONTAL);
  box_add(buttons, self->for_all, TRUE);
  g_signal_connect_swapped(self->for_all, "toggled", G_CALLBACK(on_for_all), self);
  box_add(buttons, button_new(_("_File…"), NULL, G_CALLBACK(on_file), self), FALSE);
  box_add(buttons, button_new(_("_None"), NULL, G_CALLBACK(on_none), self), FALSE);
  GtkWidget *content = box_new(GTK_ORIENTATION_VERTICAL);
  box_add(content, self->entry, FALSE);
  box_add(content, self->problem, FALSE);
  box_add(content, scroller, TRUE);
  box_add(content, buttons, FALSE);
  return content;
}

GtkWidget *gradient_button_new(Form *form, GtkWidget *row) {
  GradientButton *self = form_add_part(form, sizeof *self, refresh);
  *self = (GradientButton){form,
                           bb_setting_find("gradient", NULL),
                           swatch_new(60, 16),
                           gtk_label_new(_("No gradient")),
                           gtk_search_entry_new(),
                           note_new(NULL, "problem"),
                           gtk_list_box_new(),
                           gtk_check_button_new_with_mnemonic(_("For _all channels"))};
  GtkWidget *face = box_new(GTK_ORIENTATION_HORIZONTAL);
  box_add(face, self->swatch, TRUE);
  box_add(face, self->none, TRUE);
  GtkWidget *content = content_new(self);
  GtkWidget *button = popover_button_new(face, content, row);
  g_signal_connect_swapped(gtk_widget_get_parent(content), "show", G_CALLBACK(on_open), self);
  describe(button, _("Gradient"),
           _("The channel’s brightness picks its colour from a gradient, in place of one plain "
             "colour."));
  return button;
}
