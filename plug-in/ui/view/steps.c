#include "ui/view/steps.h"

#include "base/error.h"
#include "ui/widgets/pictures.h"

enum { SIDE = 52 };

struct Steps {
  Form *form;
  GtkWidget *scroller, *strip, *buttons, *undo, *redo, *toggle;
  GPtrArray *tiles; /* one for each step */
};

static guint id_of(GtkWidget *tile) {
  return *(const guint *)g_object_get_data(G_OBJECT(tile), "id");
}

static void on_tile(GtkWidget *tile, const Steps *self) {
  guint position = 0;
  if (g_ptr_array_find(self->tiles, tile, &position))
    model_go(self->form->model, (int)position);
}

static GtkWidget *add_tile(Steps *self) {
  GtkWidget *picture = picture_new(SIDE, SIDE);
  GtkWidget *tile = tile_new(picture, NULL);
  describe(tile, _("Go to this step"), NULL);
  g_object_set_data(G_OBJECT(tile), "picture", picture);
  g_object_set_data_full(G_OBJECT(tile), "id", g_new0(guint, 1), g_free);
  g_signal_connect(tile, "clicked", G_CALLBACK(on_tile), self);
  gtk_widget_show_all(tile);
  box_add(self->strip, tile, FALSE);
  g_ptr_array_add(self->tiles, tile);
  return tile;
}

static void show_present(const Steps *self) {
  const guint position = history_position(model_history(self->form->model));
  GdkRectangle place = {0};
  if (position < self->tiles->len)
    gtk_widget_get_allocation(self->tiles->pdata[position], &place);
  gtk_adjustment_clamp_page(
      gtk_scrolled_window_get_hadjustment(GTK_SCROLLED_WINDOW(self->scroller)), place.x,
      place.x + place.width);
}

/* Ids rise along the history, so a tile with a lower one than its step's is of a step that has
 * gone. The last tile is kept for the step that takes its place. */
static void refresh(gpointer part) {
  Steps *self = part;
  const History *history = model_history(self->form->model);
  const guint length = history_length(history);
  for (guint i = 0; i < length; i++) {
    const guint id = history_id(history, (int)i);
    while (i + 1 < self->tiles->len && id_of(self->tiles->pdata[i]) < id)
      gtk_widget_destroy(g_ptr_array_remove_index(self->tiles, i));
    GtkWidget *tile = i < self->tiles->len ? self->tiles->pdata[i] : add_tile(self);
    *(guint *)g_object_get_data(G_OBJECT(tile), "id") = id;
    style_set(tile, "present", (int)i == history_position(history));
  }
  while (self->tiles->len > length)
    gtk_widget_destroy(g_ptr_array_remove_index(self->tiles, length));
  gtk_widget_set_sensitive(self->undo,
                           history_position(history) > 0 || model_refused(self->form->model, NULL));
  gtk_widget_set_sensitive(self->redo, history_position(history) + 1 < (int)length);
  show_present(self);
}

static void on_image(const PreviewImage *image, gpointer part) {
  const Steps *self = part;
  const Model *model = self->form->model;
  GObject *tile = self->tiles->pdata[history_position(model_history(model))];
  if (preview_image_shows(image, model_shown(model)))
    picture_set_image(g_object_get_data(tile, "picture"), image,
                      SIDE * gtk_widget_get_scale_factor(self->strip));
}

void steps_go(const Steps *steps, int direction) {
  Model *model = steps->form->model;
  /* Text that was refused is the last edit, though no step. */
  model_go(model, history_position(model_history(model)) +
                      (direction < 0 && model_refused(model, NULL) ? 0 : direction));
}

static void on_undo(const Steps *self) {
  steps_go(self, -1);
}

static void on_redo(const Steps *self) {
  steps_go(self, 1);
}

Steps *steps_new(Form *form) {
  Steps *self = form_add_part(form, sizeof *self, refresh);
  *self =
      (Steps){form,
              g_object_new(GTK_TYPE_SCROLLED_WINDOW, "vscrollbar-policy", GTK_POLICY_NEVER, NULL),
              gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0),
              linked_box_new(),
              icon_button_new("edit-undo-symbolic", _("Undo (Ctrl+Z)"), G_CALLBACK(on_undo), self),
              icon_button_new("edit-redo-symbolic", _("Redo (Ctrl+Y)"), G_CALLBACK(on_redo), self),
              gtk_toggle_button_new_with_label(_("History")),
              g_ptr_array_new()};
  form_add_viewer(form, on_image, self);
  g_object_set_data_full(G_OBJECT(self->strip), "tiles", self->tiles,
                         (GDestroyNotify)g_ptr_array_unref);
  gtk_container_add(GTK_CONTAINER(self->scroller), self->strip);
  gtk_widget_show_all(self->scroller);
  gtk_widget_set_no_show_all(self->scroller, TRUE);
  g_object_bind_property(self->toggle, "active", self->scroller, "visible", G_BINDING_SYNC_CREATE);
  g_signal_connect_data(self->strip, "size-allocate", G_CALLBACK(show_present), self, NULL,
                        G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  describe(self->toggle, _("History"), _("Shows a thumbnail of each step. A click goes there."));
  box_add(self->buttons, self->undo, FALSE);
  box_add(self->buttons, self->redo, FALSE);
  box_add(self->buttons, form_add_mode(form, self->toggle), FALSE);
  return self;
}

GtkWidget *steps_strip(const Steps *steps) {
  return steps->scroller;
}

void steps_show_strip(const Steps *steps, gboolean shown) {
  gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(steps->toggle), shown);
}

GtkWidget *steps_buttons(const Steps *steps) {
  return steps->buttons;
}
