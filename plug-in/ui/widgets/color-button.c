#include "ui/widgets/color-button.h"

#include "base/error.h"
#include "color/color-text.h"
#include "color/hsv.h"
#include "host/palette.h"
#include "ui/widgets/pictures.h"
#include "ui/widgets/slider.h"

enum { PER_ROW = 12, MOST_SWATCHES = 2 + 2 * PER_ROW };

typedef struct {
  Form *form;
  ColorAccess access;
  GtkWidget *swatch, *entry, *pair, *palette;
  GtkWidget *sliders[3], *ramps[3]; /* for hue, saturation and value */
  GtkWidget *source;                /* the widget that is being edited, which keeps its own state */
} ColorButton;

static void read_sliders(const ColorButton *self, float hsv[3]) {
  for (int i = 0; i < 3; i++)
    hsv[i] = (float)slider_get(self->sliders[i]);
}

static void refresh(gpointer part) {
  const ColorButton *self = part;
  const guint32 rgb = self->access.get(self->access.data);
  g_autofree char *code = g_strdup_printf("#%06x", rgb);
  float hsv[3];
  bb_rgb_to_hsv(bb_rgba_from_rgb(rgb).v, hsv);
  swatch_set(self->swatch, NULL, rgb);
  if (self->source != self->entry)
    gtk_entry_set_text(GTK_ENTRY(self->entry), code);
  for (int i = 0; i < 3; i++) {
    if (!GTK_IS_SCALE(self->source))
      slider_set(self->sliders[i], hsv[i]);
    gtk_widget_queue_draw(self->ramps[i]);
  }
}

/* What each place of a slider would give. Hues are shown in full. */
static gboolean draw_ramp(GtkWidget *ramp, cairo_t *cr, const ColorButton *self) {
  enum { KNOB = 12 };
  const int part = (ramp == self->ramps[1]) + 2 * (ramp == self->ramps[2]);
  GdkRectangle trough;
  gtk_range_get_range_rect(GTK_RANGE(self->sliders[part]), &trough);
  const int width = trough.width - 2 * KNOB;
  float hsv[3] = {0, 1, 1};
  if (part)
    read_sliders(self, hsv);
  for (int x = 0; x < width; x++) {
    float rgb[3];
    hsv[part] = (float)x / (float)width;
    bb_hsv_to_rgb(hsv, rgb);
    cairo_set_source_rgb(cr, rgb[0], rgb[1], rgb[2]);
    cairo_rectangle(cr, KNOB + x, 0, 1, gtk_widget_get_allocated_height(ramp));
    cairo_fill(cr);
  }
  return GDK_EVENT_STOP;
}

static void on_edited(GtkWidget *widget, ColorButton *self) {
  float hsv[3];
  BbRgba color = {0};
  read_sliders(self, hsv);
  bb_hsv_to_rgb(hsv, color.v);
  guint32 rgb = bb_rgba_to_rgb(color);
  if (self->form->refreshing ||
      (widget == self->entry && !bb_color_parse(gtk_entry_get_text(GTK_ENTRY(widget)), &rgb)))
    return;
  self->source = widget;
  self->access.set(self->access.data, rgb);
  self->source = NULL;
}

static GtkWidget *editor_new(ColorButton *self) {
  const char *const labels[] = {_("Hue"), _("Saturation"), _("Value")};
  GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "column-spacing", GAP, "width-request", 330, NULL);
  for (int i = 0; i < 3; i++) {
    self->sliders[i] = slider_new(0, 1, FALSE);
    self->ramps[i] =
        g_object_new(GTK_TYPE_DRAWING_AREA, "height-request", 7, "hexpand", TRUE, NULL);
    describe(self->sliders[i], labels[i], NULL);
    slider_show_number(self->sliders[i]);
    gtk_scale_set_has_origin(GTK_SCALE(self->sliders[i]), FALSE);
    g_signal_connect(self->sliders[i], "value-changed", G_CALLBACK(on_edited), self);
    g_signal_connect(self->ramps[i], "draw", G_CALLBACK(draw_ramp), self);
    gtk_grid_attach(grid, label_new(labels[i]), 0, 1 + 2 * i, 1, 2);
    gtk_grid_attach(grid, self->sliders[i], 1, 1 + 2 * i, 1, 1);
    gtk_grid_attach(grid, self->ramps[i], 1, 2 + 2 * i, 1, 1);
  }
  describe(self->entry, _("Colour code"), _("A code such as #fc0, or a name such as gold."));
  g_signal_connect(self->entry, "changed", G_CALLBACK(on_edited), self);
  gtk_grid_attach(grid, label_new(_("Colour")), 0, 0, 1, 1);
  gtk_grid_attach(grid, self->entry, 1, 0, 1, 1);
  return GTK_WIDGET(grid);
}

static void on_swatch(GtkWidget *tile, const ColorButton *self) {
  self->access.set(self->access.data, *(const guint32 *)g_object_get_data(G_OBJECT(tile), "rgb"));
}

static GtkWidget *swatch_button_new(ColorButton *self, guint32 rgb, const char *label) {
  GtkWidget *swatch = swatch_new(16, 16);
  GtkWidget *face = box_new(GTK_ORIENTATION_HORIZONTAL);
  swatch_set(swatch, NULL, rgb);
  box_add(face, swatch, FALSE);
  if (label)
    box_add(face, label_new(label), FALSE);
  GtkWidget *tile = tile_new(face, NULL);
  g_autofree char *code = g_strdup_printf("#%06x", rgb);
  describe(tile, label ? label : code, code);
  g_object_set_data_full(G_OBJECT(tile), "rgb", g_memdup2(&rgb, sizeof rgb), g_free);
  g_signal_connect(tile, "clicked", G_CALLBACK(on_swatch), self);
  gtk_widget_show_all(tile);
  return tile;
}

/* The user may have picked other colours in GIMP meanwhile. */
static void fill_palette(ColorButton *self) {
  g_autoptr(GArray) colors = host_palette();
  if (self->access.opened)
    self->access.opened(self->access.data);
  box_clear(self->pair);
  box_clear(self->palette);
  for (int i = 0; i < (int)MIN(colors->len, MOST_SWATCHES); i++) {
    const guint32 rgb = bb_rgba_to_rgb(g_array_index(colors, BbRgba, i));
    if (i < 2)
      box_add(self->pair,
              swatch_button_new(self, rgb, i ? _("GIMP’s _background") : _("GIMP’s _foreground")),
              FALSE);
    else
      gtk_grid_attach(GTK_GRID(self->palette), swatch_button_new(self, rgb, NULL),
                      (i - 2) % PER_ROW, (i - 2) / PER_ROW, 1, 1);
  }
}

GtkWidget *color_button_new(Form *form, ColorAccess access, const char *name, GtkWidget *row) {
  ColorButton *self = form_add_part(form, sizeof *self, refresh);
  *self = (ColorButton){form,
                        access,
                        swatch_new(32, 16),
                        gtk_entry_new(),
                        box_new(GTK_ORIENTATION_HORIZONTAL),
                        gtk_grid_new()};
  GtkWidget *content = box_new(GTK_ORIENTATION_VERTICAL);
  box_add(content, editor_new(self), TRUE);
  box_add(content, self->pair, FALSE);
  box_add(content, self->palette, FALSE);
  GtkWidget *button = popover_button_new(self->swatch, content, row);
  g_signal_connect_swapped(gtk_widget_get_parent(content), "show", G_CALLBACK(fill_palette), self);
  describe(button, name, NULL);
  return button;
}
