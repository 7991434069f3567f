#include "ui/pages/source.h"

#include "base/error.h"
#include "layers/source.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/wording.h"

/* The entry for a source that is not, or no longer, in the image. */
#define KEPT "kept"

typedef struct {
  Form *form;
  GtkWidget *list, *problem, *holds;
  const BbSource *listed; /* what the list was filled for */
  gboolean filled;
} Controls;

static const BbSetting *setting(void) {
  return bb_setting_find("source", NULL);
}

static void add_entry(const Controls *self, const char *id, const char *label, gboolean chosen) {
  gtk_combo_box_text_append(GTK_COMBO_BOX_TEXT(self->list), id, label);
  if (chosen)
    gtk_combo_box_set_active_id(GTK_COMBO_BOX(self->list), id);
}

static void fill_list(Controls *self, const BbSource *source) {
  const HostImage image = self->form->target->request.image;
  const gint64 link = source ? source->link : 0;
  HostCanvas canvas;
  g_autoptr(GArray) layers = host_canvas(image, &canvas) ? source_layers(image) : NULL;
  gtk_combo_box_text_remove_all(GTK_COMBO_BOX_TEXT(self->list));
  add_entry(self, "none", _("None"), !source);
  if (layers && host_has_selection(image))
    add_entry(self, SELECTION_NAME, _("The selection"), link == SELECTION_LINK);
  for (guint i = 0; layers && i < layers->len; i++) {
    const HostLayer layer = g_array_index(layers, HostLayer, i);
    g_autofree char *id = g_strdup_printf(LAYER_ID_PREFIX "%d", layer);
    g_autofree char *name = host_layer_name(layer);
    add_entry(self, id, name, link == host_layer_tattoo(layer));
  }
  if (source && gtk_combo_box_get_active(GTK_COMBO_BOX(self->list)) < 0)
    add_entry(self, KEPT, source->name, TRUE);
  self->listed = source;
  self->filled = TRUE;
}

static void refresh(gpointer part) {
  Controls *self = part;
  const Model *model = self->form->model;
  const BbValues *values = model_shown(model);
  if (!self->filled || values->source != self->listed)
    fill_list(self, values->source);
  g_autofree char *problem = local_problem(model_problem(model, setting()));
  note_set(self->problem, problem);
  gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(self->holds), model_holds_source(model));
  gtk_widget_set_sensitive(self->holds, values->source && values->frames == 1);
}

static void on_chosen(Controls *self) {
  g_autofree char *id = g_strdup(gtk_combo_box_get_active_id(GTK_COMBO_BOX(self->list)));
  if (!self->form->refreshing && id && !g_str_equal(id, KEPT))
    model_set(self->form->model, setting(), NO_CHANNEL, id);
}

static void on_toggled(const Controls *self) {
  if (!self->form->refreshing)
    model_hold_source(self->form->model,
                      gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(self->holds)));
}

void source_fill_page(Form *form, GtkWidget *page) {
  Controls *self = form_add_part(form, sizeof *self, refresh);
  *self = (Controls){form, gtk_combo_box_text_new(), note_new(NULL, "problem"),
                     gtk_check_button_new_with_label(_("Move the figure under the source"))};
  g_autoptr(GList) cells = gtk_cell_layout_get_cells(GTK_CELL_LAYOUT(self->list));
  g_object_set(cells->data, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
  describe(self->list, _(setting()->label), tip_of(setting()));
  describe(self->holds, _("Move the figure under the source"),
           _("The source keeps its place in the picture while you pan and zoom, and the preview "
             "outlines the figure. Turn it off to look closer at what you have."));
  g_signal_connect_swapped(self->list, "changed", G_CALLBACK(on_chosen), self);
  g_signal_connect_swapped(self->holds, "toggled", G_CALLBACK(on_toggled), self);
  GtkWidget *heading = heading_new(bb_group_title(BB_GROUP_SOURCE));
  gtk_size_group_add_widget(form->labels, heading);
  GtkWidget *row = box_new(GTK_ORIENTATION_HORIZONTAL);
  gtk_widget_set_margin_top(row, GAP);
  box_add(row, heading, FALSE);
  box_add(row, self->list, TRUE);
  box_add(page, row, FALSE);
  box_add(page, self->problem, FALSE);
  controls_add_rest(form, page, BB_GROUP_SOURCE);
  box_add(page, self->holds, FALSE);
}
