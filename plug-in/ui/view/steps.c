#include "ui/view/steps.h"

#include "base/error.h"
#include "host/host.h"
#include "model/user-presets.h"
#include "preset/saved.h"
#include "preview/thumbnail.h"
#include "settings/film.h"
#include "ui/widgets/commands.h"
#include "ui/widgets/pictures.h"

enum { SIDE = 52 };

/* A tile of the strip. Its button owns it. */
typedef struct {
  Steps *steps;
  GtkWidget *button, *picture;
  guint id;            /* of its step */
  BbSettings *earlier; /* or else what a step of an earlier dialog had, once that is read */
  char *file;
  gboolean pictured;
} Tile;

struct Steps {
  Form *form;
  GtkWidget *scroller, *strip, *buttons, *toggle;
  GPtrArray *tiles, *earlier;
  Tile *rendered; /* whose thumbnail is under way, unless it has gone */
  guint rendered_id, stored_id;
  gboolean renders;
  char folder[BB_MAX_PATH];
};

static void tile_free(gpointer data) {
  Tile *tile = data;
  if (tile->steps->rendered == tile)
    tile->steps->rendered = NULL;
  g_free(tile->earlier);
  g_free(tile->file);
  g_free(tile);
}

static const BbSettings *read_earlier(Tile *tile) {
  if (!tile->earlier) {
    tile->earlier = g_new(BbSettings, 1);
    bb_settings_init(tile->earlier);
    preset_recall(tile->file, tile->earlier);
  }
  return tile->earlier;
}

static void on_tile(Tile *tile) {
  Model *model = tile->steps->form->model;
  guint position = 0;
  if (tile->file && !model_is_locked(model))
    model_load_soon(model, read_earlier(tile), TAKE_ALL);
  else if (g_ptr_array_find(tile->steps->tiles, tile, &position))
    model_go(model, (int)position);
}

static Tile *add_tile(Steps *self, const char *name) {
  Tile *tile = g_new(Tile, 1);
  *tile = (Tile){self, .picture = picture_new(SIDE, SIDE)};
  tile->button = tile_new(tile->picture, NULL);
  describe(tile->button, name, NULL);
  g_object_set_data_full(G_OBJECT(tile->button), "tile", tile, tile_free);
  g_signal_connect_swapped(tile->button, "clicked", G_CALLBACK(on_tile), tile);
  gtk_widget_show_all(tile->button);
  box_add(self->strip, tile->button, FALSE);
  return tile;
}

static int thumbnail_side(const Steps *self) {
  return SIDE * gtk_widget_get_scale_factor(self->strip);
}

static void render_next(Steps *self);

static void on_rendered(G_GNUC_UNUSED GObject *object, GAsyncResult *result, gpointer data) {
  Steps *self = data;
  g_autoptr(PreviewImage) image = thumbnail_render_finish(result);
  Tile *tile = self->rendered;
  self->renders = FALSE;
  if (tile && tile->id == self->rendered_id && !tile->pictured) {
    tile->pictured = TRUE;
    if (image)
      picture_set_image(tile->picture, image, G_MAXINT);
    else if (tile->file)
      gtk_widget_hide(tile->button);
  }
  render_next(self);
}

static void render(Steps *self, Tile *tile, const BbSettings *settings, double time) {
  BbSettings still;
  bb_film_at(settings, time, &still);
  self->renders = TRUE;
  self->rendered = tile;
  self->rendered_id = tile->id;
  thumbnail_render_async(&still.values, thumbnail_side(self), on_rendered, self);
}

/* A step that was left before the preview showed it has no thumbnail yet. The newest come first. */
static void render_next(Steps *self) {
  const History *history = model_history(self->form->model);
  if (!gtk_widget_get_mapped(self->strip) || model_is_locked(self->form->model))
    return;
  for (int i = (int)self->tiles->len - 1; i >= 0 && !self->renders; i--) {
    Tile *tile = self->tiles->pdata[i];
    if (tile->pictured || i == history_position(history))
      continue;
    const BbSettings settings = preset_of_state(history_state(history, i));
    render(self, tile, &settings, history_state(history, i)->time);
  }
  for (int i = (int)self->earlier->len - 1; i >= 0 && !self->renders; i--) {
    Tile *tile = self->earlier->pdata[i];
    if (!tile->pictured)
      render(self, tile, read_earlier(tile), 0);
  }
}

static void show_present(const Steps *self) {
  const guint position = history_position(model_history(self->form->model));
  GdkRectangle place = {0};
  if (position < self->tiles->len)
    gtk_widget_get_allocation(((const Tile *)self->tiles->pdata[position])->button, &place);
  gtk_adjustment_clamp_page(
      gtk_scrolled_window_get_hadjustment(GTK_SCROLLED_WINDOW(self->scroller)), place.x,
      place.x + place.width);
}

static void remove_tile(const Steps *self, guint position) {
  gtk_widget_destroy(((const Tile *)g_ptr_array_remove_index(self->tiles, position))->button);
}

/* Ids rise along the history, so a tile with a lower one than its step's is of a step that has
 * gone. The last tile is kept for the step that takes its place. */
static void refresh(gpointer part) {
  Steps *self = part;
  const History *history = model_history(self->form->model);
  const guint length = history_length(history);
  for (guint i = 0; i < length; i++) {
    const guint id = history_id(history, (int)i);
    while (i + 1 < self->tiles->len && ((const Tile *)self->tiles->pdata[i])->id < id)
      remove_tile(self, i);
    if (i == self->tiles->len)
      g_ptr_array_add(self->tiles, add_tile(self, _("Go to this step")));
    Tile *tile = self->tiles->pdata[i];
    tile->pictured &= tile->id == id;
    tile->id = id;
    style_set(tile->button, "present", (int)i == history_position(history));
  }
  while (self->tiles->len > length)
    remove_tile(self, length);
  commands_enable(self->form, "undo",
                  history_position(history) > 0 || model_refused(self->form->model, NULL) ||
                      model_is_busy(self->form->model));
  commands_enable(self->form, "redo", history_position(history) + 1 < (int)length);
  show_present(self);
  render_next(self);
}

static void on_image(const PreviewImage *image, gpointer part) {
  const Steps *self = part;
  const Model *model = self->form->model;
  Tile *tile = self->tiles->pdata[history_position(model_history(model))];
  const gboolean shows = preview_image_shows(image, model_shown(model));
  if (shows || !tile->pictured)
    picture_set_image(tile->picture, image, thumbnail_side(self));
  tile->pictured |= shows;
}

static void go(const Steps *self, int direction) {
  Model *model = self->form->model;
  model_finish_edits(model);
  /* Text that was refused is the last edit, though no step. */
  model_go(model, history_position(model_history(model)) +
                      (direction < 0 && model_refused(model, NULL) ? 0 : direction));
}

static void on_undo(const Steps *self) {
  go(self, -1);
}

static void on_redo(const Steps *self) {
  go(self, 1);
}

static void add_earlier(Steps *self) {
  g_auto(GStrv) names = bb_saved_preset_names(self->folder);
  for (char **name = names; *name; name++) {
    Tile *tile = add_tile(self, _("Bring back this earlier picture"));
    tile->file = bb_saved_preset_path(self->folder, *name, BB_SAVED_PRESET_ENDING);
    g_ptr_array_add(self->earlier, tile);
  }
  if (*names)
    box_add(self->strip, g_object_new(GTK_TYPE_SEPARATOR, "margin", GAP, NULL), FALSE);
}

/* Storing drops the oldest files, so those that the strip shows are read first. */
void steps_store(Steps *steps) {
  const History *history = model_history(steps->form->model);
  for (guint i = 0; gtk_widget_get_mapped(steps->buttons) && i < steps->earlier->len &&
                    i + 1 < (guint)history_length(history);
       i++)
    read_earlier(steps->earlier->pdata[i]);
  steps->stored_id = preset_store_steps(steps->folder, history, steps->stored_id);
}

static void on_destroy(Steps *self) {
  g_clear_pointer(&self->tiles, g_ptr_array_unref);
  g_clear_pointer(&self->earlier, g_ptr_array_unref);
}

Steps *steps_new(Form *form) {
  static const Command COMMANDS[] = {{"undo", G_CALLBACK(on_undo), "<Primary>z"},
                                     {"redo", G_CALLBACK(on_redo), "<Primary>y <Primary><Shift>z"},
                                     {0}};
  Steps *self = form_add_part(form, sizeof *self, refresh);
  *self =
      (Steps){form,
              g_object_new(GTK_TYPE_SCROLLED_WINDOW, "vscrollbar-policy", GTK_POLICY_NEVER, NULL),
              gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0),
              linked_box_new(),
              gtk_toggle_button_new_with_label(_("History")),
              g_ptr_array_new(),
              g_ptr_array_new()};
  g_autofree char *folder = host_profile_path("history");
  g_strlcpy(self->folder, folder, sizeof self->folder);
  form_add_viewer(form, on_image, self);
  commands_add(form, COMMANDS, self);
  add_earlier(self);
  tiles_take_one_tab(self->strip);
  gtk_container_add(GTK_CONTAINER(self->scroller), self->strip);
  gtk_container_set_focus_hadjustment(
      GTK_CONTAINER(self->strip),
      gtk_scrolled_window_get_hadjustment(GTK_SCROLLED_WINDOW(self->scroller)));
  g_object_bind_property(self->toggle, "active", optional(self->scroller), "visible",
                         G_BINDING_SYNC_CREATE);
  g_signal_connect_data(self->strip, "size-allocate", G_CALLBACK(show_present), self, NULL,
                        G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  g_signal_connect_data(self->strip, "map", G_CALLBACK(render_next), self, NULL,
                        G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  g_signal_connect_swapped(self->strip, "destroy", G_CALLBACK(on_destroy), self);
  describe(self->toggle, _("History"),
           _("Shows a thumbnail of each step, also from earlier days. A click goes there."));
  box_add(self->buttons, command_icon_new("undo", "edit-undo-symbolic", _("Undo (Ctrl+Z)")), FALSE);
  box_add(self->buttons, command_icon_new("redo", "edit-redo-symbolic", _("Redo (Ctrl+Y)")), FALSE);
  box_add(self->buttons, form_add_mode(form, self->toggle), FALSE);
  return self;
}

GtkWidget *steps_strip(const Steps *steps) {
  return steps->scroller;
}

GtkWidget *steps_buttons(const Steps *steps) {
  return steps->buttons;
}
