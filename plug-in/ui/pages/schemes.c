#include "ui/pages/schemes.h"

#include "base/error.h"
#include "settings/schemes.h"
#include "ui/widgets/pictures.h"

enum { COLUMNS = 5, SIDE = 56 };

typedef struct {
  Form *form;
  GtkWidget *grid, *pictures[BB_SCHEMES];
  BbField *sketch;
  BbValues values;
  int next, left; /* the thumbnail to develop next, and how many are out of date */
  guint idle;
} Schemes;

/* One at a time, so that a slider stays quick. */
static gboolean develop_next(gpointer data) {
  Schemes *self = data;
  if (!self->left || !gtk_widget_get_mapped(self->grid)) {
    self->idle = 0;
    return G_SOURCE_REMOVE;
  }
  BbValues values = self->values;
  values.threads = 1;
  values.background = BB_BACKGROUND_BLACK;
  bb_scheme_set_ground(&values, self->next);
  bb_scheme_color_channels(&values, self->next);
  g_autoptr(PreviewImage) image = preview_image_develop(self->sketch, &values, (Viewing){0}, NULL);
  picture_set_image(self->pictures[self->next], image, G_MAXINT);
  self->next = (self->next + 1) % BB_SCHEMES;
  self->left--;
  return G_SOURCE_CONTINUE;
}

static void wake(Schemes *self) {
  if (!self->idle)
    self->idle = g_idle_add_full(G_PRIORITY_LOW, develop_next, self, NULL);
}

static void on_image(const PreviewImage *image, gpointer part) {
  Schemes *self = part;
  bb_field_free(self->sketch);
  self->sketch = bb_field_copy(image->sketch, 2 * SIDE * gtk_widget_get_scale_factor(self->grid));
  self->values = image->values;
  self->left = BB_SCHEMES;
  wake(self);
}

static void on_destroy(Schemes *self) {
  g_clear_handle_id(&self->idle, g_source_remove);
  g_clear_pointer(&self->sketch, bb_field_free);
}

static void on_tile(GtkWidget *tile, const Schemes *self) {
  model_set(self->form->model, bb_setting_find("scheme", NULL), NO_CHANNEL,
            g_object_get_data(G_OBJECT(tile), "word"));
}

GtkWidget *schemes_new(Form *form) {
  Schemes *self = form_add_part(form, sizeof *self, NULL);
  *self = (Schemes){form, g_object_new(GTK_TYPE_GRID, "column-homogeneous", TRUE, NULL)};
  form_add_viewer(form, on_image, self);
  for (int i = 0; i < BB_SCHEMES; i++) {
    const int scheme = (i + 1) % BB_SCHEMES; /* the plain one comes last */
    const BbChoice *choice = &bb_scheme_choices[scheme];
    self->pictures[scheme] = picture_new(SIDE, SIDE);
    GtkWidget *tile = tile_new(self->pictures[scheme], _(choice->label));
    describe(tile, _(choice->label), NULL);
    g_object_set_data(G_OBJECT(tile), "word", (gpointer)choice->word);
    g_signal_connect(tile, "clicked", G_CALLBACK(on_tile), self);
    gtk_grid_attach(GTK_GRID(self->grid), tile, i % COLUMNS, i / COLUMNS, 1, 1);
  }
  self->next = 1;
  atk_object_set_name(gtk_widget_get_accessible(self->grid), _("Scheme"));
  g_signal_connect_swapped(self->grid, "map", G_CALLBACK(wake), self);
  g_signal_connect_swapped(self->grid, "destroy", G_CALLBACK(on_destroy), self);
  return self->grid;
}
