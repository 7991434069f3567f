#include "ui/view/preset-grid.h"

#include "base/error.h"
#include "data/thumbnails-resource.h"
#include "host/host.h"
#include "preset/presets.h"
#include "preset/saved.h"
#include "ui/widgets/pictures.h"

#include <string.h>

enum { COLUMNS = 5 };

/* Each group of built-in presets starts with this one, in the order of their list. */
static const char *const GROUPS[][2] = {
    {"prism", N_("Classics")},          {"threads", N_("Trails, mandalas and paint")},
    {"spiral", N_("Other formulas")},   {"anti-buddhabrot", N_("Other orbits")},
    {"zoom-eye", N_("Zooms")},          {"tumble", N_("Films")},
    {"low", N_("Logarithmic classics")}};

typedef struct {
  TileFunc clicked;
  gpointer data;
  GtkWidget *own;
  GtkWidget *group; /* that tiles are added to */
  int count;        /* in it */
} Grid;

static char *folder_of(gboolean starred) {
  return host_profile_path(starred ? "starred" : "presets");
}

char *preset_file_of(const char *name, gboolean starred) {
  g_autofree char *folder = folder_of(starred);
  return bb_saved_preset_path(folder, name, BB_SAVED_PRESET_ENDING);
}

char *preset_thumbnail_of(const char *file) {
  return g_strdup_printf("%.*s.png", (int)(strlen(file) - strlen(BB_SAVED_PRESET_ENDING)), file);
}

static void tile_free(gpointer data) {
  PresetTile *tile = data;
  g_free(tile->preset);
  g_free(tile->own_name);
  g_free(tile);
}

static void on_tile(GtkWidget *button, const Grid *self) {
  self->clicked(g_object_get_data(G_OBJECT(button), "tile"), self->data);
}

static GtkWidget *icon_of(GtkWidget *parent, GdkPixbuf *pixbuf) {
  const int scale = gtk_widget_get_scale_factor(parent);
  GtkWidget *image = gtk_image_new_from_icon_name("image-x-generic-symbolic", GTK_ICON_SIZE_DIALOG);
  gtk_widget_set_size_request(image, PRESET_THUMBNAIL, PRESET_THUMBNAIL);
  if (pixbuf) {
    g_autoptr(GdkPixbuf) scaled = gdk_pixbuf_scale_simple(
        pixbuf, PRESET_THUMBNAIL * scale, PRESET_THUMBNAIL * scale, GDK_INTERP_BILINEAR);
    cairo_surface_t *surface = gdk_cairo_surface_create_from_pixbuf(scaled, scale, NULL);
    gtk_image_set_from_surface(GTK_IMAGE(image), surface);
    cairo_surface_destroy(surface);
  }
  return image;
}

static void start_group(Grid *self, GtkWidget *box, const char *title) {
  self->group = g_object_new(GTK_TYPE_GRID, "column-homogeneous", TRUE, NULL);
  self->count = 0;
  for (int column = 0; column < COLUMNS; column++) /* which keeps a short row's tiles narrow */
    gtk_grid_attach(GTK_GRID(self->group), gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0), column, -1,
                    1, 1);
  box_add(box, heading_new(title), FALSE);
  box_add(box, self->group, FALSE);
}

static PresetTile *add_tile(Grid *self, const char *preset, const char *title,
                            const char *description, GdkPixbuf *pixbuf) {
  PresetTile *tile = g_new(PresetTile, 1);
  *tile = (PresetTile){g_strdup(preset), .button = tile_new(icon_of(self->group, pixbuf), title)};
  describe(tile->button, title ? title : description, description);
  g_object_set_data_full(G_OBJECT(tile->button), "tile", tile, tile_free);
  g_signal_connect(tile->button, "clicked", G_CALLBACK(on_tile), self);
  gtk_grid_attach(GTK_GRID(self->group), tile->button, self->count % COLUMNS, self->count / COLUMNS,
                  1, 1);
  self->count++;
  return tile;
}

/* The newest star comes first. */
const PresetTile *preset_grid_read_own(GtkWidget *grid, const char *wanted) {
  Grid *self = g_object_get_data(G_OBJECT(grid), "grid");
  const PresetTile *found = NULL;
  box_clear(self->own);
  for (int starred = 1; starred >= 0; starred--) {
    g_autofree char *folder = folder_of(starred);
    g_auto(GStrv) names = bb_saved_preset_names(folder);
    const guint count = g_strv_length(names);
    if (count)
      start_group(self, self->own, starred ? _("Starred") : _("My presets"));
    for (guint i = 0; i < count; i++) {
      const char *name = names[starred ? count - 1 - i : i];
      g_autofree char *file = preset_file_of(name, starred);
      g_autofree char *picture = preset_thumbnail_of(file);
      g_autoptr(GdkPixbuf) pixbuf = gdk_pixbuf_new_from_file(picture, NULL);
      PresetTile *tile = add_tile(self, file, starred ? NULL : name,
                                  starred ? _("Starred picture") : name, pixbuf);
      tile->own_name = starred ? NULL : g_strdup(name);
      tile->starred = starred;
      found = g_strcmp0(file, wanted) == 0 ? tile : found;
    }
  }
  gtk_widget_show_all(self->own);
  return found;
}

GtkWidget *preset_grid_new(TileFunc clicked, gpointer data) {
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 2);
  Grid *self = g_new(Grid, 1);
  *self = (Grid){clicked, data, gtk_box_new(GTK_ORIENTATION_VERTICAL, 2)};
  g_object_set_data_full(G_OBJECT(box), "grid", self, g_free);
  box_add(box, self->own, FALSE);
  for (const char *const *name = bb_preset_names(); *name; name++) {
    for (gsize i = 0; i < G_N_ELEMENTS(GROUPS); i++)
      if (g_str_equal(*name, GROUPS[i][0]) || !self->group)
        start_group(self, box, _(GROUPS[i][1]));
    g_autofree char *title = bb_preset_info(*name, "title");
    g_autofree char *description = bb_preset_info(*name, "description");
    g_autofree char *path = g_strconcat("/buddhabrot/thumbnails/", *name, ".jpg", NULL);
    g_autoptr(GInputStream) stream =
        g_resource_open_stream(bb_thumbnails_get_resource(), path, 0, NULL);
    g_autoptr(GdkPixbuf) pixbuf = stream ? gdk_pixbuf_new_from_stream(stream, NULL, NULL) : NULL;
    g_autofree char *tip = g_strdup_printf("%s\n%s", title, description);
    add_tile(self, *name, title, tip, pixbuf);
  }
  preset_grid_read_own(box, NULL);
  tiles_take_one_tab(box);
  return box;
}
