#include "ui/view/timeline.h"

#include "base/error.h"
#include "preview/flipbook.h"
#include "settings/film.h"
#include "settings/keys.h"

/* A drag that ends this near a key, as a part of the way to the next, has meant that. */
static const double SNAP = 0.04;
static const double LONGEST_TICK = 0.2;

typedef struct {
  Form *form;
  Preview *preview;
  GtkWidget *row, *play, *scrubber, *earlier, *later, *add, *remove;
  int marks;
  /* While it plays: */
  Flipbook *book;
  BbSettings played;
  double position; /* in frames */
  gint64 last_tick;
  guint tick;
} Timeline;

static void show_state(Timeline *self) {
  const char *name = self->book ? _("Pause (Ctrl+Space)") : _("Play a rough copy (Ctrl+Space)");
  gtk_button_set_image(GTK_BUTTON(self->play),
                       gtk_image_new_from_icon_name(self->book ? "media-playback-pause-symbolic"
                                                               : "media-playback-start-symbolic",
                                                    GTK_ICON_SIZE_BUTTON));
  describe(self->play, name, NULL);
  form_set_mode(self->form, self->play, self->book != NULL);
}

static void stop(Timeline *self) {
  if (!self->book)
    return;
  gtk_widget_remove_tick_callback(self->row, self->tick);
  preview_play(self->preview, FALSE, NULL);
  g_clear_pointer(&self->book, flipbook_free);
  show_state(self);
}

/* It waits at a page that is not there yet. */
static gboolean on_tick(G_GNUC_UNUSED GtkWidget *row, GdkFrameClock *clock, gpointer data) {
  Timeline *self = data;
  const BbValues *film = &self->played.values;
  const gint64 now = gdk_frame_clock_get_frame_time(clock);
  const double passed = self->last_tick ? (double)(now - self->last_tick) / G_USEC_PER_SEC : 0;
  const double next = fmod(self->position + MIN(passed, LONGEST_TICK) * film->fps, film->frames);
  const PreviewImage *page = flipbook_page(self->book, (int)next);
  self->last_tick = now;
  if (!page)
    return G_SOURCE_CONTINUE;
  self->position = next;
  preview_play(self->preview, TRUE, page);
  gtk_range_set_value(GTK_RANGE(self->scrubber), bb_film_time(film, floor(next)));
  return G_SOURCE_CONTINUE;
}

static void on_play(Timeline *self) {
  Model *model = self->form->model;
  if (self->book) {
    stop(self);
    model_seek(model, gtk_range_get_value(GTK_RANGE(self->scrubber)));
    return;
  }
  self->played = *model_settings(model);
  self->book = flipbook_new(&self->played);
  self->position = 0;
  self->last_tick = 0;
  self->tick = gtk_widget_add_tick_callback(self->row, on_tick, self, NULL);
  preview_play(self->preview, TRUE, NULL);
  show_state(self);
  form_refresh(self->form);
}

static void refresh(gpointer part) {
  Timeline *self = part;
  const Model *model = self->form->model;
  const int keys = model_keys(model);
  self->played.values.fps = model_shown(model)->fps;
  if (self->book &&
      (model_is_locked(model) || bb_recipe_difference(&self->played, model_settings(model))))
    stop(self);
  gtk_widget_set_visible(self->row, model_shown(model)->frames > 1);
  if (self->marks != keys)
    gtk_scale_clear_marks(GTK_SCALE(self->scrubber));
  for (int i = 0; self->marks != keys && i < keys; i++)
    gtk_scale_add_mark(GTK_SCALE(self->scrubber), (double)i / (keys - 1), GTK_POS_BOTTOM, "◆");
  self->marks = keys;
  gtk_range_set_increments(GTK_RANGE(self->scrubber), 1 / MAX(model_shown(model)->frames - 1, 1),
                           1.0 / (keys - 1));
  if (!self->book)
    gtk_range_set_value(GTK_RANGE(self->scrubber), model_time(model));
  gtk_widget_set_sensitive(self->play, model_can_render(model));
  gtk_widget_set_sensitive(self->add, keys < BB_MAX_KEYS);
  gtk_widget_set_sensitive(self->remove, keys > 2 && model_key(model) != NO_KEY);
}

static gboolean on_scrub(Timeline *self, GtkScrollType scroll, double time) {
  const double steps = model_keys(self->form->model) - 1;
  const double place = time * steps;
  stop(self);
  model_seek(self->form->model, scroll == GTK_SCROLL_JUMP && fabs(place - round(place)) < SNAP
                                    ? round(place) / steps
                                    : time);
  return GDK_EVENT_STOP;
}

static void on_button(GtkWidget *button, Timeline *self) {
  Model *model = self->form->model;
  if (self->book)
    on_play(self);
  if (button == self->add)
    model_add_key(model);
  else if (button == self->remove)
    model_remove_key(model);
  else
    model_step_key(model, button == self->later ? 1 : -1);
}

static GtkWidget *add_button(Timeline *self, GtkWidget *box, const char *icon, const char *name) {
  GtkWidget *button = gtk_button_new_from_icon_name(icon, GTK_ICON_SIZE_BUTTON);
  gtk_widget_set_focus_on_click(button, FALSE);
  describe(button, name, NULL);
  g_signal_connect(button, "clicked", G_CALLBACK(on_button), self);
  box_add(box, button, FALSE);
  return button;
}

static void on_realize(GtkWidget *row, const Timeline *self) {
  g_autoptr(GtkAccelGroup) group = gtk_accel_group_new();
  gtk_window_add_accel_group(GTK_WINDOW(gtk_widget_get_toplevel(row)), group);
  GtkWidget *const buttons[] = {self->play, self->earlier, self->later, self->add};
  const guint keys[] = {GDK_KEY_space, GDK_KEY_comma, GDK_KEY_period, GDK_KEY_k};
  for (gsize i = 0; i < G_N_ELEMENTS(keys); i++)
    gtk_widget_add_accelerator(buttons[i], "clicked", group, keys[i], GDK_CONTROL_MASK, 0);
}

GtkWidget *timeline_new(Form *form, Preview *preview) {
  Timeline *self = form_add_part(form, sizeof *self, refresh);
  *self = (Timeline){form, preview, box_new(GTK_ORIENTATION_HORIZONTAL),
                     icon_button_new(NULL, "", G_CALLBACK(on_play), self),
                     gtk_scale_new_with_range(GTK_ORIENTATION_HORIZONTAL, 0, 1, 0.01)};
  show_state(self);
  g_object_set(self->scrubber, "draw-value", FALSE, "round-digits", -1, NULL);
  describe(self->scrubber, _("Timeline"), _("The film from its first key to its last."));
  g_signal_connect_swapped(self->scrubber, "change-value", G_CALLBACK(on_scrub), self);
  GtkWidget *keys = linked_box_new();
  self->earlier =
      add_button(self, keys, "media-skip-backward-symbolic", _("Previous key (Ctrl+,)"));
  self->later = add_button(self, keys, "media-skip-forward-symbolic", _("Next key (Ctrl+.)"));
  self->add = add_button(self, keys, "list-add-symbolic", _("Add a key (Ctrl+K)"));
  self->remove = add_button(self, keys, "list-remove-symbolic", _("Remove this key"));
  gtk_widget_set_valign(keys, GTK_ALIGN_START);
  gtk_widget_set_valign(self->play, GTK_ALIGN_START);
  box_add(self->row, self->play, FALSE);
  box_add(self->row, self->scrubber, TRUE);
  box_add(self->row, keys, FALSE);
  g_signal_connect(self->row, "realize", G_CALLBACK(on_realize), self);
  g_signal_connect_swapped(self->row, "unmap", G_CALLBACK(stop), self);
  gtk_widget_show_all(self->row);
  gtk_widget_set_no_show_all(self->row, TRUE);
  return self->row;
}
