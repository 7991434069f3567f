#include "ui/view/timeline.h"

#include "base/error.h"
#include "preview/flipbook.h"
#include "settings/film.h"
#include "settings/keys.h"
#include "ui/view/key-strip.h"
#include "ui/widgets/commands.h"

/* A drag that ends this near a key, as a part of the way to the next, has meant that. */
static const double SNAP = 0.04;
static const double LONGEST_TICK = 0.2;

typedef struct {
  Form *form;
  Preview *preview;
  GtkWidget *row, *play, *scrubber;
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
  gtk_range_set_value(GTK_RANGE(self->scrubber),
                      bb_part_of_film(film, bb_film_time(film, floor(next))));
  return G_SOURCE_CONTINUE;
}

static void on_play(Timeline *self) {
  Model *model = self->form->model;
  if (self->book) {
    stop(self);
    model_seek(model,
               bb_motion_time(model_shown(model), gtk_range_get_value(GTK_RANGE(self->scrubber))));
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
  gtk_range_set_increments(GTK_RANGE(self->scrubber), 1 / MAX(model_shown(model)->frames - 1, 1),
                           1.0 / (keys - 1));
  if (!self->book)
    gtk_range_set_value(GTK_RANGE(self->scrubber),
                        bb_part_of_film(model_shown(model), model_time(model)));
  const gboolean edits = model_shown(model)->frames > 1 && !model_is_locked(model);
  commands_enable(self->form, "previous-key next-key", edits);
  commands_enable(self->form, "play", edits && model_can_render(model));
  commands_enable(self->form, "add-key", edits && keys < BB_MAX_KEYS);
  commands_enable(self->form, "remove-key", edits && keys > 2 && model_key(model) != NO_KEY);
}

static gboolean on_scrub(Timeline *self, GtkScrollType scroll, double part) {
  const double time = bb_motion_time(model_shown(self->form->model), CLAMP(part, 0, 1));
  const double steps = model_keys(self->form->model) - 1;
  const double place = time * steps;
  stop(self);
  model_seek(self->form->model, scroll == GTK_SCROLL_JUMP && fabs(place - round(place)) < SNAP
                                    ? round(place) / steps
                                    : time);
  return GDK_EVENT_STOP;
}

/* Playback ends where it is. */
static Model *paused(Timeline *self) {
  if (self->book)
    on_play(self);
  return self->form->model;
}

static void on_previous(Timeline *self) {
  model_step_key(paused(self), -1);
}

static void on_next(Timeline *self) {
  model_step_key(paused(self), 1);
}

static void on_add(Timeline *self) {
  model_add_key(paused(self));
}

static void on_remove(Timeline *self) {
  model_remove_key(paused(self));
}

GtkWidget *timeline_new(Form *form, Preview *preview) {
  static const Command COMMANDS[] = {{"play", G_CALLBACK(on_play), "<Control>space"},
                                     {"previous-key", G_CALLBACK(on_previous), "<Primary>comma"},
                                     {"next-key", G_CALLBACK(on_next), "<Primary>period"},
                                     {"add-key", G_CALLBACK(on_add), "<Primary>k"},
                                     {"remove-key", G_CALLBACK(on_remove)},
                                     {0}};
  Timeline *self = form_add_part(form, sizeof *self, refresh);
  *self = (Timeline){form, preview, box_new(GTK_ORIENTATION_HORIZONTAL),
                     command_icon_new("play", NULL, ""),
                     gtk_scale_new_with_range(GTK_ORIENTATION_HORIZONTAL, 0, 1, 0.01)};
  commands_add(form, COMMANDS, self);
  show_state(self);
  g_object_set(self->scrubber, "draw-value", FALSE, "round-digits", -1, NULL);
  describe(self->scrubber, _("Timeline"), _("The film from its first key to its last."));
  g_signal_connect_swapped(self->scrubber, "change-value", G_CALLBACK(on_scrub), self);
  GtkWidget *buttons = linked_box_new();
  box_add(
      buttons,
      command_icon_new("previous-key", "media-skip-backward-symbolic", _("Previous key (Ctrl+,)")),
      FALSE);
  box_add(buttons,
          command_icon_new("next-key", "media-skip-forward-symbolic", _("Next key (Ctrl+.)")),
          FALSE);
  box_add(buttons, command_icon_new("add-key", "list-add-symbolic", _("Add a key (Ctrl+K)")),
          FALSE);
  box_add(buttons, command_icon_new("remove-key", "list-remove-symbolic", _("Remove this key")),
          FALSE);
  gtk_widget_set_valign(buttons, GTK_ALIGN_START);
  gtk_widget_set_valign(self->play, GTK_ALIGN_START);
  GtkWidget *middle = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
  box_add(middle, self->scrubber, FALSE);
  box_add(middle, key_strip_new(form, self->scrubber), FALSE);
  box_add(self->row, self->play, FALSE);
  box_add(self->row, middle, TRUE);
  box_add(self->row, buttons, FALSE);
  g_signal_connect_swapped(self->row, "unmap", G_CALLBACK(stop), self);
  return optional(self->row);
}
