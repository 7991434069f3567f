#include "ui/widgets/gradient-list.h"

#include "base/error.h"
#include "color/gradient-file.h"
#include "color/gradient-library.h"
#include "model/stops.h"
#include "ui/widgets/pictures.h"
#include "ui/widgets/wording.h"

enum { ROWS_AT_ONCE = 12 };

typedef struct {
  Form *form;
  GtkWidget *entry, *problem, *list, *fades;
  GArray *library; /* BbNamedGradient, while its rows are being added */
  guint listed, idle;
  gboolean asked;
  const BbGradient *chosen; /* since the list was opened, before any fade */
} GradientList;

void gradient_assign(const Form *form, const BbGradient *gradient) {
  model_set(form->model, bb_setting_find("gradient", NULL),
            bb_shared_gradient(model_shown(form->model)) ? NO_CHANNEL : form->channel,
            gradient ? bb_gradient_text(gradient) : "none");
}

static void take(GradientList *self, const BbGradient *gradient) {
  self->chosen = gradient;
  note_set(self->problem, NULL);
  gradient_assign(self->form, is_on(self->fades)
                                  ? stops_fade_in(gradient, model_shown(self->form->model)->blend)
                                  : gradient);
}

static void take_named(GradientList *self, const char *text) {
  g_autoptr(GError) error = NULL;
  const BbGradient *gradient = bb_gradient_parse(text);
  if (gradient || (gradient = bb_gradient_find("gradient", text, NULL, &error))) {
    take(self, gradient);
    return;
  }
  g_autofree char *problem = local_problem(error->message);
  note_set(self->problem, problem);
}

static void on_row(GradientList *self, GtkListBoxRow *row) {
  if (row && gtk_widget_has_focus(GTK_WIDGET(row)))
    take(self, g_object_get_data(G_OBJECT(row), "gradient"));
}

/* A search that has left one gradient means that one. */
static void on_typed(GradientList *self) {
  const BbGradient *found = NULL;
  int count = 0;
  GtkListBoxRow *row = NULL;
  for (int i = 0; (row = gtk_list_box_get_row_at_index(GTK_LIST_BOX(self->list), i)); i++)
    if (gtk_widget_get_child_visible(GTK_WIDGET(row))) {
      found = g_object_get_data(G_OBJECT(row), "gradient");
      count++;
    }
  if (count == 1)
    take(self, found);
  else if (gtk_entry_get_text_length(GTK_ENTRY(self->entry)))
    take_named(self, gtk_entry_get_text(GTK_ENTRY(self->entry)));
}

static void on_fades(GradientList *self) {
  if (self->chosen)
    take(self, self->chosen);
}

static void on_file(GradientList *self) {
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
    take_named(self, file);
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
  atk_object_set_name(gtk_widget_get_accessible(row), named->name);
  gtk_widget_show_all(row);
  gtk_container_add(GTK_CONTAINER(list), row);
}

static gboolean add_rows(gpointer data) {
  GradientList *self = data;
  for (int n = 0; n < ROWS_AT_ONCE && self->listed < self->library->len; n++)
    add_row(self->list, &g_array_index(self->library, BbNamedGradient, self->listed++));
  if (self->listed < self->library->len)
    return G_SOURCE_CONTINUE;
  self->idle = 0;
  return G_SOURCE_REMOVE;
}

static void read_library(GTask *task, G_GNUC_UNUSED gpointer list, G_GNUC_UNUSED gpointer data,
                         G_GNUC_UNUSED GCancellable *cancellable) {
  g_task_return_pointer(task, bb_gradient_library(), (GDestroyNotify)g_array_unref);
}

static void on_library(G_GNUC_UNUSED GObject *list, GAsyncResult *result, gpointer data) {
  GradientList *self = data;
  self->library = g_task_propagate_pointer(G_TASK(result), NULL);
  if (!self->form->delivering)
    bb_gradient_library_ask_host(self->library);
  self->idle = g_idle_add(add_rows, self);
}

static void on_open(GradientList *self) {
  if (!self->asked) {
    g_autoptr(GTask) task = g_task_new(NULL, NULL, on_library, self);
    g_task_run_in_thread(task, read_library);
  }
  self->asked = TRUE;
  self->chosen = NULL;
  gtk_button_set_label(GTK_BUTTON(self->fades),
                       model_shown(self->form->model)->blend == BB_BLEND_INK
                           ? _("Fade from white")
                           : _("Fade from black"));
  note_set(self->problem, NULL);
  gtk_list_box_unselect_all(GTK_LIST_BOX(self->list));
  gtk_widget_grab_focus(self->entry);
}

static void on_destroy(GradientList *self) {
  g_clear_handle_id(&self->idle, g_source_remove);
  g_clear_pointer(&self->library, g_array_unref);
}

static GtkWidget *content_new(GradientList *self) {
  GtkWidget *scroller = g_object_new(GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy",
                                     GTK_POLICY_NEVER, "min-content-height", 200, "width-request",
                                     330, "shadow-type", GTK_SHADOW_IN, NULL);
  gtk_container_add(GTK_CONTAINER(scroller), self->list);
  gtk_list_box_set_filter_func(GTK_LIST_BOX(self->list), is_sought, self->entry, NULL);
  describe(self->entry, _("Search the gradients"),
           _("Type a name, or paste a list of colours and press Enter."));
  g_signal_connect_swapped(self->entry, "changed", G_CALLBACK(gtk_list_box_invalidate_filter),
                           self->list);
  g_signal_connect_swapped(self->entry, "activate", G_CALLBACK(on_typed), self);
  g_signal_connect_swapped(self->list, "row-selected", G_CALLBACK(on_row), self);
  g_signal_connect_swapped(self->list, "row-activated", G_CALLBACK(on_row), self);
  g_signal_connect_swapped(self->list, "destroy", G_CALLBACK(on_destroy), self);
  g_signal_connect_swapped(self->fades, "toggled", G_CALLBACK(on_fades), self);
  gtk_widget_set_tooltip_text(self->fades,
                              _("Keeps the first colour from flooding the background."));
  GtkWidget *buttons = box_new(GTK_ORIENTATION_HORIZONTAL);
  box_add(buttons, self->fades, TRUE);
  box_add(buttons, button_new(_("_File…"), NULL, G_CALLBACK(on_file), self), FALSE);
  GtkWidget *content = box_new(GTK_ORIENTATION_VERTICAL);
  box_add(content, self->entry, FALSE);
  box_add(content, self->problem, FALSE);
  box_add(content, scroller, TRUE);
  box_add(content, buttons, FALSE);
  return content;
}

GtkWidget *gradient_list_new(Form *form, GtkWidget *row) {
  GradientList *self = form_add_part(form, sizeof *self, NULL);
  *self =
      (GradientList){form, gtk_search_entry_new(), note_new(NULL, "problem"), gtk_list_box_new(),
                     g_object_new(GTK_TYPE_CHECK_BUTTON, "active", TRUE, NULL)};
  GtkWidget *content = content_new(self);
  GtkWidget *button = popover_button_new(gtk_label_new(_("Gradients…")), content, row);
  g_signal_connect_swapped(gtk_widget_get_parent(content), "show", G_CALLBACK(on_open), self);
  describe(button, _("Gradients…"), _("Takes one of GIMP’s gradients or palettes."));
  return button;
}
