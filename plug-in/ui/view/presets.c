#include "ui/view/presets.h"

#include "base/error.h"
#include "color/gradient-file.h"
#include "color/gradient-library.h"
#include "model/stops.h"
#include "model/user-presets.h"
#include "preset/presets.h"
#include "ui/view/preset-grid.h"
#include "ui/widgets/commands.h"
#include "ui/widgets/gradient-list.h"

#include <glib/gstdio.h>

enum { TAKES = TAKE_SHAPE + 1 };

struct Presets {
  Form *form;
  Preview *preview;
  Navigator *navigator;
  GtkWidget *box, *grid, *scroller, *star, *takes[TAKES];
  const PresetTile *chosen; /* or NULL */
  guint chosen_step;        /* of the history; 0 while it is being loaded */
  char *dropped;
};

static guint present_step(const Presets *presets) {
  const History *history = model_history(presets->form->model);
  return history_id(history, history_position(history));
}

static gboolean is_starred(const Presets *presets) {
  return presets->chosen && presets->chosen->starred &&
         presets->chosen_step == present_step(presets);
}

static void choose(Presets *presets, const PresetTile *tile) {
  if (presets->chosen)
    style_set(presets->chosen->button, "present", FALSE);
  if (tile)
    style_set(tile->button, "present", TRUE);
  presets->chosen = tile;
  presets->chosen_step = 0;
}

/* What was undone is no longer chosen. */
static void refresh(gpointer part) {
  Presets *presets = part;
  const Model *model = presets->form->model;
  if (!presets->chosen_step && !model_is_busy(model))
    presets->chosen_step = present_step(presets);
  if (present_step(presets) < presets->chosen_step)
    choose(presets, NULL);
  gtk_image_set_from_icon_name(GTK_IMAGE(gtk_button_get_image(GTK_BUTTON(presets->star))),
                               is_starred(presets) ? "starred-symbolic" : "non-starred-symbolic",
                               GTK_ICON_SIZE_BUTTON);
  describe(presets->star,
           is_starred(presets) ? _("Take the star away (Ctrl+D)") : _("Star this picture (Ctrl+D)"),
           NULL);
  commands_enable(presets->form, "save-preset star",
                  !model_problem(model, NULL) && !model_is_locked(model));
  commands_enable(presets->form, "delete-preset",
                  presets->chosen && (presets->chosen->own_name || presets->chosen->starred));
}

static Take take_of(const Presets *presets) {
  Take take = TAKE_ALL;
  while (take < TAKE_SHAPE && !is_on(presets->takes[take]))
    take++;
  return take;
}

static void load(Presets *presets, const char *preset, Take take, const PresetTile *tile) {
  g_autoptr(GError) error = NULL;
  BbSettings settings;
  if (!model_read_preset(presets->form->model, preset, &settings, &error)) {
    show_error(presets->box, error->message);
    return;
  }
  navigator_mark(presets->navigator);
  choose(presets, take == TAKE_ALL || (tile && !tile->starred) ? tile : NULL);
  model_load_soon(presets->form->model, &settings, take);
}

static void on_tile(const PresetTile *tile, gpointer presets) {
  load(presets, tile->preset, take_of(presets), tile);
}

void presets_load(Presets *presets, const char *file) {
  load(presets, file, TAKE_ALL, NULL);
}

static void open_file(Presets *presets, const char *file) {
  if (!bb_is_gradient_file(file)) {
    load(presets, file, take_of(presets), NULL);
    return;
  }
  g_autoptr(GError) error = NULL;
  const BbGradient *gradient = bb_gradient_find("gradient", file, NULL, &error);
  if (gradient)
    gradient_assign(presets->form,
                    stops_fade_in(gradient, model_shown(presets->form->model)->blend));
  else
    show_error(presets->box, error->message);
}

/* Not from within the drop, which a message would keep from ending. */
static gboolean load_dropped(gpointer data) {
  Presets *presets = data;
  g_autofree char *file = g_steal_pointer(&presets->dropped);
  if (file && !model_is_locked(presets->form->model))
    open_file(presets, file);
  return G_SOURCE_REMOVE;
}

static void on_drop(Presets *presets, G_GNUC_UNUSED GdkDragContext *context, G_GNUC_UNUSED int x,
                    G_GNUC_UNUSED int y, GtkSelectionData *data) {
  g_auto(GStrv) uris = gtk_selection_data_get_uris(data);
  g_autoptr(GFile) file = uris && *uris ? g_file_new_for_uri(*uris) : NULL;
  g_free(presets->dropped);
  presets->dropped = file ? g_file_get_path(file) : NULL;
  g_idle_add(load_dropped, presets);
}

void presets_accept_drops(Presets *presets, GtkWidget *window) {
  gtk_drag_dest_set(window, GTK_DEST_DEFAULT_ALL, NULL, 0, GDK_ACTION_COPY);
  gtk_drag_dest_add_uri_targets(window);
  g_signal_connect_swapped(window, "drag-data-received", G_CALLBACK(on_drop), presets);
}

static void on_open(Presets *presets) {
  g_autoptr(GtkFileChooserNative) chooser = gtk_file_chooser_native_new(
      _("Open a Preset, or a Picture with Settings"),
      GTK_WINDOW(gtk_widget_get_toplevel(presets->box)), GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL);
  if (gtk_native_dialog_run(GTK_NATIVE_DIALOG(chooser)) != GTK_RESPONSE_ACCEPT)
    return;
  g_autofree char *file = gtk_file_chooser_get_filename(GTK_FILE_CHOOSER(chooser));
  if (file)
    open_file(presets, file);
}

static void read_own(Presets *presets, const char *wanted) {
  choose(presets, NULL);
  choose(presets, preset_grid_read_own(presets->grid, wanted));
  gtk_adjustment_set_value(
      gtk_scrolled_window_get_vadjustment(GTK_SCROLLED_WINDOW(presets->scroller)), 0);
  refresh(presets);
}

static void store(Presets *presets, const char *file, const BbSettings *settings) {
  g_autoptr(GError) error = NULL;
  if (!preset_store(file, settings, &error)) {
    show_error(presets->box, error->message);
    return;
  }
  g_autofree char *picture = preset_thumbnail_of(file);
  g_autoptr(GdkPixbuf) thumbnail = preview_thumbnail(presets->preview, 2 * PRESET_THUMBNAIL);
  if (thumbnail)
    gdk_pixbuf_save(thumbnail, picture, "png", NULL, NULL);
  read_own(presets, file);
}

static void on_save(Presets *presets) {
  const char *own = presets->chosen ? presets->chosen->own_name : NULL;
  g_autofree char *name = ask_name(presets->box, _("Save Preset"), own ? own : _("My preset"));
  g_autofree char *file = preset_file_of(name, FALSE);
  g_autofree char *question = g_strdup_printf(_("Replace the preset “%s”?"), name);
  g_autofree char *built_in = bb_preset_text(name);
  if (built_in) { /* which a script would get in its place */
    g_autofree char *text =
        g_strdup_printf(_("“%s” is a built-in preset. Give another name"), name);
    show_error(presets->box, text);
    return;
  }
  if (!*name ||
      (g_file_test(file, G_FILE_TEST_EXISTS) && !confirm(presets->box, question, _("_Replace"))))
    return;
  BbSettings titled = *model_settings(presets->form->model);
  g_strlcpy(titled.title, name, sizeof titled.title);
  store(presets, file, &titled);
}

static void delete_chosen(Presets *presets) {
  g_autofree char *picture = preset_thumbnail_of(presets->chosen->preset);
  if (g_unlink(presets->chosen->preset) != 0)
    show_error(presets->box, g_strerror(errno));
  else
    g_unlink(picture);
  read_own(presets, NULL);
}

static void on_delete(Presets *presets) {
  const char *name = presets->chosen->own_name;
  g_autofree char *question =
      g_strdup_printf(_("Delete the preset “%s”?"), name ? name : _("Starred picture"));
  if (confirm(presets->box, question, _("_Delete")) && presets->chosen)
    delete_chosen(presets);
}

static void on_star(Presets *presets) {
  model_finish_edits(presets->form->model);
  g_autofree char *name = preset_name_for_now();
  g_autofree char *file = preset_file_of(name, TRUE);
  history_break(model_history(presets->form->model));
  if (is_starred(presets))
    delete_chosen(presets);
  else
    store(presets, file, model_settings(presets->form->model));
}

static void on_reset(Presets *presets) {
  model_finish_edits(presets->form->model);
  navigator_mark(presets->navigator);
  choose(presets, NULL);
  model_reset(presets->form->model);
}

static GtkWidget *takes_new(Presets *presets) {
  const char *const labels[TAKES] = {_("Everything"), _("Look only"), _("Shape only")};
  const char *const tips[TAKES] = {
      _("A preset, or a picture that you drop here, replaces all but the size and the quality."),
      _("It gives its colours and tones to the figure that you have."),
      _("It gives its figure, and keeps the colours that you have.")};
  GtkWidget *row = linked_box_new();
  for (int i = 0; i < TAKES; i++) {
    presets->takes[i] = g_object_new(GTK_TYPE_RADIO_BUTTON, "label", labels[i], "draw-indicator",
                                     FALSE, "group", i ? presets->takes[0] : NULL, NULL);
    describe(presets->takes[i], labels[i], tips[i]);
    box_add(row, presets->takes[i], TRUE);
  }
  return row;
}

Presets *presets_new(Form *form, Preview *preview, Navigator *navigator) {
  static const Command COMMANDS[] = {
      {"save-preset", G_CALLBACK(on_save), "<Primary>s"}, {"open-preset", G_CALLBACK(on_open)},
      {"delete-preset", G_CALLBACK(on_delete)},           {"reset", G_CALLBACK(on_reset)},
      {"star", G_CALLBACK(on_star), "<Primary>d"},        {0}};
  Presets *presets = form_add_part(form, sizeof *presets, refresh);
  *presets = (Presets){form,
                       preview,
                       navigator,
                       box_new(GTK_ORIENTATION_VERTICAL),
                       preset_grid_new(on_tile, presets),
                       .star = command_icon_new("star", "non-starred-symbolic", "")};
  commands_add(form, COMMANDS, presets);
  presets->scroller = scroller_new(presets->grid);
  box_add(presets->box, takes_new(presets), FALSE);
  box_add(presets->box, presets->scroller, TRUE);
  return presets;
}

GtkWidget *presets_widget(const Presets *presets) {
  return presets->box;
}

GtkWidget *presets_star(const Presets *presets) {
  return presets->star;
}
