#include "ui/view/presets.h"

#include "base/error.h"
#include "color/gradient-file.h"
#include "data/thumbnails-resource.h"
#include "host/host.h"
#include "model/user-presets.h"
#include "preset/presets.h"
#include "preset/saved.h"

#include <glib/gstdio.h>

enum { THUMBNAIL = 64, LONGEST_NAME = 60 };

struct Presets {
  Form *form;
  Preview *preview;
  Navigator *navigator;
  GtkWidget *scroller, *strip;
  GtkWidget *chosen; /* a tile, or NULL */
  gboolean choosing;
  char *dropped;
  guint chosen_step; /* of the history */
};

static char *user_file(const char *name, const char *ending) {
  g_autofree char *folder = host_profile_path("presets");
  return bb_saved_preset_path(folder, name, ending);
}

static void choose(Presets *presets, GtkWidget *tile) {
  presets->choosing = TRUE;
  if (presets->chosen)
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(presets->chosen), FALSE);
  if (tile)
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(tile), TRUE);
  presets->chosen = tile;
  presets->choosing = FALSE;
}

static void load(Presets *presets, const char *preset, GtkWidget *tile) {
  g_autoptr(GError) error = NULL;
  navigator_mark(presets->navigator);
  choose(presets, tile);
  if (!model_load(presets->form->model, preset, &error))
    show_error(presets->strip, error->message);
  const History *history = model_history(presets->form->model);
  presets->chosen_step = history_id(history, history_position(history));
}

/* What was undone is no longer chosen. */
static void refresh(gpointer part) {
  Presets *presets = part;
  const History *history = model_history(presets->form->model);
  if (history_id(history, history_position(history)) < presets->chosen_step)
    choose(presets, NULL);
}

void presets_load(Presets *presets, const char *preset) {
  Model *model = presets->form->model;
  const BbSetting *gradient = bb_setting_find("gradient", NULL);
  if (!bb_is_gradient_file(preset)) {
    load(presets, preset, NULL);
    return;
  }
  model_set(model, gradient, presets->form->channel, preset);
  g_autofree char *problem =
      model_refused(model, gradient) ? g_strdup(model_problem(model, gradient)) : NULL;
  model_forget_refused(model);
  if (problem)
    show_error(presets->strip, problem);
}

gboolean preset_is_classic(const char *name) {
  return g_regex_match_simple("^(nebula-)?(low|medium|high|ultra)$", name, 0, 0);
}

/* Not from within the drop, which a message would keep from ending. */
static gboolean load_dropped(gpointer data) {
  Presets *presets = data;
  g_autofree char *file = g_steal_pointer(&presets->dropped);
  if (file && !model_is_locked(presets->form->model))
    presets_load(presets, file);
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

static void on_tile(GtkWidget *tile, Presets *presets) {
  if (!presets->choosing)
    load(presets, g_object_get_data(G_OBJECT(tile), "preset"), tile);
}

static GtkWidget *icon_of(GtkWidget *parent, GdkPixbuf *pixbuf) {
  const int scale = gtk_widget_get_scale_factor(parent);
  GtkWidget *image = gtk_image_new_from_icon_name("image-x-generic-symbolic", GTK_ICON_SIZE_DIALOG);
  gtk_widget_set_size_request(image, THUMBNAIL, THUMBNAIL);
  if (pixbuf) {
    g_autoptr(GdkPixbuf) scaled =
        gdk_pixbuf_scale_simple(pixbuf, THUMBNAIL * scale, THUMBNAIL * scale, GDK_INTERP_BILINEAR);
    cairo_surface_t *surface = gdk_cairo_surface_create_from_pixbuf(scaled, scale, NULL);
    gtk_image_set_from_surface(GTK_IMAGE(image), surface);
    cairo_surface_destroy(surface);
  }
  return image;
}

static GtkWidget *add_tile(Presets *presets, const char *preset, const char *title,
                           const char *description, GdkPixbuf *pixbuf) {
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 2);
  box_add(box, icon_of(presets->strip, pixbuf), FALSE);
  box_add(box,
          g_object_new(GTK_TYPE_LABEL, "label", title, "ellipsize", PANGO_ELLIPSIZE_END,
                       "width-chars", (int)MIN(g_utf8_strlen(title, -1), 14), "max-width-chars", 14,
                       NULL),
          FALSE);
  GtkWidget *tile =
      g_object_new(GTK_TYPE_TOGGLE_BUTTON, "relief", GTK_RELIEF_NONE, "child", box, NULL);
  gtk_style_context_add_class(gtk_widget_get_style_context(tile), "tile");
  describe(tile, title, description);
  g_object_set_data_full(G_OBJECT(tile), "preset", g_strdup(preset), g_free);
  g_signal_connect(tile, "clicked", G_CALLBACK(on_tile), presets);
  box_add(presets->strip, tile, FALSE);
  return tile;
}

/* The user's own come first. `choice` is the name of one of them, or NULL. */
static void fill(Presets *presets, const char *choice) {
  presets->chosen = NULL;
  box_clear(presets->strip);
  g_autofree char *folder = host_profile_path("presets");
  g_auto(GStrv) own = bb_saved_preset_names(folder);
  for (char **name = own; *name; name++) {
    g_autofree char *file = user_file(*name, BB_SAVED_PRESET_ENDING);
    g_autofree char *picture = user_file(*name, ".png");
    g_autoptr(GdkPixbuf) pixbuf = gdk_pixbuf_new_from_file(picture, NULL);
    GtkWidget *tile = add_tile(presets, file, *name, *name, pixbuf);
    g_object_set_data_full(G_OBJECT(tile), "own", g_strdup(*name), g_free);
    if (g_strcmp0(*name, choice) == 0)
      choose(presets, tile);
  }
  for (const char *const *name = bb_preset_names(); *name; name++) {
    if (preset_is_classic(*name))
      continue;
    g_autofree char *title = bb_preset_info(*name, "title");
    g_autofree char *description = bb_preset_info(*name, "description");
    g_autofree char *path = g_strconcat("/buddhabrot/thumbnails/", *name, ".jpg", NULL);
    g_autoptr(GInputStream) stream =
        g_resource_open_stream(bb_thumbnails_get_resource(), path, 0, NULL);
    g_autoptr(GdkPixbuf) pixbuf = stream ? gdk_pixbuf_new_from_stream(stream, NULL, NULL) : NULL;
    add_tile(presets, *name, title, description, pixbuf);
  }
  gtk_widget_show_all(presets->strip);
  gtk_adjustment_set_value(
      gtk_scrolled_window_get_hadjustment(GTK_SCROLLED_WINDOW(presets->scroller)), 0);
}

/* A wheel moves the strip sideways. */
static gboolean on_scroll(GtkScrolledWindow *scroller, const GdkEventScroll *event) {
  GtkAdjustment *adjustment = gtk_scrolled_window_get_hadjustment(scroller);
  double steps = event->direction == GDK_SCROLL_SMOOTH ? event->delta_x + event->delta_y
                 : event->direction == GDK_SCROLL_UP || event->direction == GDK_SCROLL_LEFT ? -1
                                                                                            : 1;
  gtk_adjustment_set_value(adjustment, gtk_adjustment_get_value(adjustment) + steps * THUMBNAIL);
  return GDK_EVENT_STOP;
}

/* The arrow keys move along the strip, and Tab leaves it instead of visiting each preset. */
static gboolean on_focus(GtkWidget *strip, GtkDirectionType direction) {
  if ((direction == GTK_DIR_TAB_FORWARD || direction == GTK_DIR_TAB_BACKWARD) &&
      gtk_container_get_focus_child(GTK_CONTAINER(strip)))
    g_signal_stop_emission_by_name(strip, "focus");
  return GDK_EVENT_PROPAGATE;
}

Presets *presets_new(Form *form, Preview *preview, Navigator *navigator) {
  Presets *presets = form_add_part(form, sizeof *presets, refresh);
  *presets = (Presets){form, preview, navigator, gtk_scrolled_window_new(NULL, NULL),
                       gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0)};
  GtkScrolledWindow *scroller = GTK_SCROLLED_WINDOW(presets->scroller);
  gtk_scrolled_window_set_policy(scroller, GTK_POLICY_ALWAYS, GTK_POLICY_NEVER);
  gtk_scrolled_window_set_overlay_scrolling(scroller, FALSE);
  gtk_container_add(GTK_CONTAINER(scroller), presets->strip);
  gtk_container_set_focus_hadjustment(GTK_CONTAINER(presets->strip),
                                      gtk_scrolled_window_get_hadjustment(scroller));
  atk_object_set_name(gtk_widget_get_accessible(presets->strip), _("Presets"));
  g_signal_connect(scroller, "scroll-event", G_CALLBACK(on_scroll), NULL);
  g_signal_connect(presets->strip, "focus", G_CALLBACK(on_focus), NULL);
  fill(presets, NULL);
  return presets;
}

GtkWidget *presets_widget(const Presets *presets) {
  return presets->scroller;
}

static const char *chosen_name(const Presets *presets) {
  return presets->chosen ? g_object_get_data(G_OBJECT(presets->chosen), "own") : NULL;
}

static GtkWindow *window_of(const Presets *presets) {
  return GTK_WINDOW(gtk_widget_get_toplevel(presets->strip));
}

/* Empty if the user cancels. The caller frees it. */
static char *ask_name(const Presets *presets) {
  GtkWidget *dialog = gtk_dialog_new_with_buttons(
      _("Save Preset"), window_of(presets), GTK_DIALOG_MODAL, _("_Cancel"), GTK_RESPONSE_CANCEL,
      _("_Save"), GTK_RESPONSE_ACCEPT, NULL);
  GtkWidget *label = label_new(_("_Name"));
  GtkWidget *entry = g_object_new(
      GTK_TYPE_ENTRY, "activates-default", TRUE, "max-length", LONGEST_NAME, "width-chars", 28,
      "text", chosen_name(presets) ? chosen_name(presets) : _("My preset"), NULL);
  GtkWidget *row = box_new(GTK_ORIENTATION_HORIZONTAL);
  gtk_container_set_border_width(GTK_CONTAINER(row), 2 * GAP);
  gtk_label_set_mnemonic_widget(GTK_LABEL(label), entry);
  box_add(row, label, FALSE);
  box_add(row, entry, TRUE);
  box_add(gtk_dialog_get_content_area(GTK_DIALOG(dialog)), row, TRUE);
  gtk_dialog_set_default_response(GTK_DIALOG(dialog), GTK_RESPONSE_ACCEPT);
  gtk_widget_show_all(dialog);
  char *name = g_strdup(gtk_dialog_run(GTK_DIALOG(dialog)) == GTK_RESPONSE_ACCEPT
                            ? gtk_entry_get_text(GTK_ENTRY(entry))
                            : "");
  gtk_widget_destroy(dialog);
  return g_strstrip(name);
}

void presets_save(Presets *presets) {
  g_autofree char *name = ask_name(presets);
  g_autofree char *file = user_file(name, BB_SAVED_PRESET_ENDING);
  g_autofree char *picture = user_file(name, ".png");
  g_autofree char *question = g_strdup_printf(_("Replace the preset “%s”?"), name);
  g_autoptr(GError) error = NULL;
  g_autofree char *built_in = bb_preset_text(name);
  if (built_in) { /* which a script would get in its place */
    g_autofree char *text =
        g_strdup_printf(_("“%s” is a built-in preset. Give another name"), name);
    show_error(presets->strip, text);
    return;
  }
  if (!*name ||
      (g_file_test(file, G_FILE_TEST_EXISTS) && !confirm(presets->strip, question, _("_Replace"))))
    return;
  BbSettings titled = *model_settings(presets->form->model);
  g_strlcpy(titled.title, name, sizeof titled.title);
  if (!preset_store(file, &titled, &error)) {
    show_error(presets->strip, error->message);
    return;
  }
  g_autoptr(GdkPixbuf) thumbnail = preview_thumbnail(presets->preview, 2 * THUMBNAIL);
  if (thumbnail)
    gdk_pixbuf_save(thumbnail, picture, "png", NULL, NULL);
  fill(presets, name);
}

void presets_open(Presets *presets) {
  g_autoptr(GtkFileChooserNative) chooser =
      gtk_file_chooser_native_new(_("Open a Preset, or a Picture with Settings"),
                                  window_of(presets), GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL);
  if (gtk_native_dialog_run(GTK_NATIVE_DIALOG(chooser)) != GTK_RESPONSE_ACCEPT)
    return;
  g_autofree char *file = gtk_file_chooser_get_filename(GTK_FILE_CHOOSER(chooser));
  if (file)
    presets_load(presets, file);
}

void presets_delete(Presets *presets) {
  g_autofree char *file = user_file(chosen_name(presets), BB_SAVED_PRESET_ENDING);
  g_autofree char *picture = user_file(chosen_name(presets), ".png");
  g_autofree char *question = g_strdup_printf(_("Delete the preset “%s”?"), chosen_name(presets));
  if (!confirm(presets->strip, question, _("_Delete")))
    return;
  if (g_unlink(file) != 0)
    show_error(presets->strip, g_strerror(errno));
  else
    g_unlink(picture);
  fill(presets, NULL);
}

void presets_reset(Presets *presets) {
  load(presets, NULL, NULL);
}

gboolean presets_can_delete(const Presets *presets) {
  return chosen_name(presets) != NULL;
}
