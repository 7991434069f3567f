#include "ui/view/variations.h"

#include "base/error.h"
#include "preview/variation-renderer.h"
#include "ui/widgets/commands.h"
#include "ui/widgets/pictures.h"
#include "ui/widgets/slider.h"

enum { KINDS = 4, LEAST_SIDE = 56, LARGEST_SIDE = 400, DELAY_MILLISECONDS = 80 };

struct Variations {
  Form *form;
  Navigator *navigator;
  VariationRenderer *renderer;
  GtkWidget *grid, *present, *kinds[KINDS], *strength;
  GtkWidget *tiles[VARIATIONS], *pictures[VARIATIONS];
  BbValues offered[VARIATIONS];
  guint32 seed;
  guint step;  /* of the history: what they are variations of */
  int size[2]; /* of a picture */
  guint delay;
  gboolean finds_places;
  GtkWidget *box, *choices, *hint;
};

static gboolean take_images(gpointer data) {
  Variations *self = data;
  for (int i = 0; i < VARIATIONS; i++) {
    g_autoptr(PreviewImage) image = variation_renderer_take(self->renderer, i);
    if (!image)
      continue;
    self->offered[i] = image->values;
    picture_set_image(self->pictures[i], image, G_MAXINT);
    gtk_widget_set_opacity(self->tiles[i], 1);
    gtk_widget_set_sensitive(self->tiles[i], TRUE);
  }
  return G_SOURCE_REMOVE;
}

static gboolean on_ready(gpointer data) {
  return g_idle_add(take_images, data) != 0;
}

static gboolean start(gpointer data) {
  Variations *self = data;
  BbVariation variation = {0, slider_get(self->strength), self->seed};
  for (int kind = 0; kind < KINDS; kind++)
    variation.varies |= gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(self->kinds[kind])) << kind;
  variation.varies = self->finds_places ? 0 : variation.varies ? variation.varies : BB_VARY_COLOR;
  self->delay = 0;
  variation_renderer_start(self->renderer, model_shown(self->form->model), variation, self->size[0],
                           self->size[1]);
  return G_SOURCE_REMOVE;
}

/* The old pictures stay, dimmed, until new ones come. */
static void restart(Variations *self) {
  if (!self->renderer)
    return;
  variation_renderer_start(self->renderer, NULL, (BbVariation){0}, 0, 0);
  g_clear_handle_id(&self->delay, g_source_remove);
  for (int i = 0; i < VARIATIONS; i++) {
    self->offered[i].size[0] = 0;
    gtk_widget_set_opacity(self->tiles[i], 0.3);
    gtk_widget_set_sensitive(self->tiles[i], gtk_widget_has_focus(self->tiles[i]));
  }
  if (gtk_widget_get_mapped(self->grid))
    self->delay = g_timeout_add(DELAY_MILLISECONDS, start, self);
}

static void refresh(gpointer part) {
  Variations *self = part;
  const History *history = model_history(self->form->model);
  const guint step = history_id(history, history_position(history));
  const int *whole = model_shown(self->form->model)->size;
  const double room[2] = {gtk_widget_get_allocated_width(self->present),
                          gtk_widget_get_allocated_height(self->present)};
  const double scale =
      MIN(gtk_widget_get_scale_factor(self->grid) * MIN(room[0] / whole[0], room[1] / whole[1]),
          (double)LARGEST_SIDE / MAX(whole[0], whole[1]));
  const int size[2] = {MAX((int)(scale * whole[0]), 1), MAX((int)(scale * whole[1]), 1)};
  if (step == self->step && size[0] == self->size[0] && size[1] == self->size[1])
    return;
  self->step = step;
  memcpy(self->size, size, sizeof size);
  restart(self);
}

static void on_image(const PreviewImage *image, gpointer part) {
  const Variations *self = part;
  if (gtk_widget_get_mapped(self->grid) || image->final)
    picture_set_image(self->present, image, LARGEST_SIDE);
}

static void on_more(Variations *self) {
  self->seed = g_random_int();
  restart(self);
}

static void on_tile(GtkWidget *tile, Variations *self) {
  for (int i = 0; i < VARIATIONS; i++)
    if (tile == self->tiles[i] && self->offered[i].size[0]) {
      const BbValues chosen = self->offered[i];
      self->seed = g_random_int();
      history_break(model_history(self->form->model));
      navigator_mark(self->navigator);
      if (self->finds_places)
        command_run(self->form, "show-preview");
      model_take(self->form->model, &chosen);
      return;
    }
}

static void on_destroy(Variations *self) {
  g_clear_pointer(&self->renderer, variation_renderer_free);
  g_clear_handle_id(&self->delay, g_source_remove);
  while (g_idle_remove_by_data(self))
    continue;
}

static GtkWidget *choices_new(Variations *self) {
  const char *const labels[KINDS] = {_("Colour"), _("Orbits"), _("View"), _("Formula")};
  GtkWidget *row = box_new(GTK_ORIENTATION_HORIZONTAL);
  for (int kind = 0; kind < KINDS; kind++) {
    self->kinds[kind] = gtk_check_button_new_with_label(labels[kind]);
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(self->kinds[kind]),
                                 (1 << kind) & (BB_VARY_COLOR | BB_VARY_RANGES));
    g_signal_connect_swapped(self->kinds[kind], "toggled", G_CALLBACK(restart), self);
    box_add(row, self->kinds[kind], FALSE);
  }
  self->strength = slider_new(0.05, 1, FALSE);
  slider_show_number(self->strength);
  slider_set(self->strength, 0.5);
  describe(self->strength, _("Strength"), _("How far the variations stray from the picture."));
  g_signal_connect_swapped(self->strength, "value-changed", G_CALLBACK(restart), self);
  GtkWidget *label = label_new(_("Strength"));
  gtk_widget_set_margin_start(label, 2 * GAP);
  box_add(row, label, FALSE);
  box_add(row, self->strength, TRUE);
  self->choices = optional(row);
  self->hint = note_new(NULL, "dim-label");
  GtkWidget *bar = box_new(GTK_ORIENTATION_HORIZONTAL);
  box_add(bar, self->choices, TRUE);
  box_add(bar, self->hint, TRUE);
  box_add(bar, button_new(_("Others"), NULL, G_CALLBACK(on_more), self), FALSE);
  return bar;
}

void variations_find_places(Variations *variations, gboolean finds_places) {
  variations->finds_places = finds_places;
  gtk_widget_set_visible(variations->choices, !finds_places);
  note_set(variations->hint, finds_places ? _("Click a place to go there.") : NULL);
  for (int i = 0; i < VARIATIONS; i++) {
    picture_set(variations->pictures[i], NULL);
    describe(variations->tiles[i], finds_places ? _("Go to this place") : _("Take this variation"),
             NULL);
  }
  on_more(variations);
}

GtkWidget *variations_widget(const Variations *variations) {
  return variations->box;
}

static void on_present(const Variations *self) {
  command_run(self->form, "show-preview");
}

Variations *variations_new(Form *form, Navigator *navigator) {
  Variations *self = form_add_part(form, sizeof *self, refresh);
  *self = (Variations){
      form,
      navigator,
      variation_renderer_new(on_ready, self),
      g_object_new(GTK_TYPE_GRID, "row-homogeneous", TRUE, "column-homogeneous", TRUE, NULL),
      picture_new(LEAST_SIDE, LEAST_SIDE),
      .seed = g_random_int()};
  form_add_viewer(form, on_image, self);
  for (int i = 0; i < VARIATIONS; i++) {
    const int cell = i + (i >= VARIATIONS / 2);
    self->pictures[i] = picture_new(LEAST_SIDE, LEAST_SIDE);
    self->tiles[i] = tile_new(self->pictures[i], NULL);
    g_signal_connect(self->tiles[i], "clicked", G_CALLBACK(on_tile), self);
    gtk_grid_attach(GTK_GRID(self->grid), self->tiles[i], cell % 3, cell / 3, 1, 1);
  }
  GtkWidget *middle = tile_new(self->present, NULL);
  style_set(middle, "present", TRUE);
  describe(middle, _("The present picture. A click shows it large."), NULL);
  g_signal_connect_swapped(middle, "clicked", G_CALLBACK(on_present), self);
  gtk_grid_attach(GTK_GRID(self->grid), middle, 1, 1, 1, 1);
  g_signal_connect_swapped(self->present, "size-allocate", G_CALLBACK(refresh), self);
  g_signal_connect_swapped(self->grid, "map", G_CALLBACK(restart), self);
  g_signal_connect_swapped(self->grid, "unmap", G_CALLBACK(restart), self);
  g_signal_connect_swapped(self->grid, "destroy", G_CALLBACK(on_destroy), self);
  self->box = box_new(GTK_ORIENTATION_VERTICAL);
  box_add(self->box, self->grid, TRUE);
  box_add(self->box, choices_new(self), FALSE);
  return self;
}
