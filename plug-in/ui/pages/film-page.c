#include "ui/pages/film-page.h"

#include "base/error.h"
#include "film/video.h"
#include "render/report.h"
#include "settings/film.h"
#include "ui/widgets/wording.h"

#include <string.h>

typedef struct {
  Form *form;
  Runner *runner;
  GtkWidget *forecast, *seam, *close, *fit, *save, *motion, *clear;
  Trial trial;
  char last_video[BB_MAX_PATH];
} FilmPage;

static void refresh_motion(const FilmPage *self, const BbSettings *film) {
  g_autoptr(GString) text = g_string_new(NULL);
  for (int i = 0; i < bb_table_size; i++) {
    if (!film->moves[i])
      continue;
    g_autofree char *keys = bb_settings_get(film, &bb_table[i]);
    g_autoptr(GString) steps = g_string_new(keys);
    g_string_replace(steps, "..", " → ", 0);
    g_autofree char *value = local_numbers(steps->str);
    g_autoptr(GString) name = g_string_new(_(bb_table[i].label));
    g_string_replace(name, "_", "", 0);
    if (bb_table[i].type == BB_TYPE_GRADIENT)
      g_string_append_printf(name, " %s", strchr(bb_table[i].key, '-') + 1);
    g_string_append_printf(text, "%s%s", text->len ? "\n" : "", name->str);
    if (!bb_setting_is_color(&bb_table[i]))
      g_string_append_printf(text, ": %s", value);
  }
  gtk_label_set_text(GTK_LABEL(self->motion), text->len ? text->str : _("Nothing moves yet."));
  gtk_widget_set_sensitive(self->clear, text->len > 0);
}

static void refresh(gpointer part) {
  const FilmPage *self = part;
  const Model *model = self->form->model;
  const BbSettings *film = model_settings(model);
  const gboolean is_film = film->values.frames > 1;
  g_autofree char *warning = bb_film_warning(film);
  g_autofree char *forecast = forecast_film_text(&self->trial, film);
  note_set(self->forecast, is_film ? forecast : NULL);
  note_set(self->seam,
           warning ? _("The last key is not the first again, so the loop may jump.") : NULL);
  gtk_widget_set_visible(self->close, warning != NULL);
  gtk_widget_set_sensitive(self->fit, is_film && model_can_render(model));
  gtk_widget_set_sensitive(self->save, is_film && model_can_render(model));
  refresh_motion(self, film);
}

static void on_image(const PreviewImage *image, gpointer part) {
  FilmPage *self = part;
  self->trial = image->trial;
  refresh(self);
}

static const char *usual_ending(const FilmPage *self) {
  return bb_video_ending(model_shown(self->form->model));
}

/* The caller frees the name. */
static char *ask_for_name(const FilmPage *self) {
  g_autofree char *usual = g_strconcat("buddhabrot", usual_ending(self), NULL);
  g_autoptr(GtkFileChooserNative) native = gtk_file_chooser_native_new(
      _("Save as Video (.mp4, .webm or .gif)"), GTK_WINDOW(gtk_widget_get_toplevel(self->save)),
      GTK_FILE_CHOOSER_ACTION_SAVE, NULL, NULL);
  GtkFileChooser *chooser = GTK_FILE_CHOOSER(native);
  const char *videos = g_get_user_special_dir(G_USER_DIRECTORY_VIDEOS);
  gtk_file_chooser_set_do_overwrite_confirmation(chooser, TRUE);
  gtk_file_chooser_set_current_folder(chooser, videos ? videos : g_get_home_dir());
  gtk_file_chooser_set_current_name(chooser, usual);
  if (self->last_video[0])
    gtk_file_chooser_set_filename(chooser, self->last_video);
  return gtk_native_dialog_run(GTK_NATIVE_DIALOG(native)) == GTK_RESPONSE_ACCEPT
             ? gtk_file_chooser_get_filename(chooser)
             : NULL;
}

static void on_save(FilmPage *self) {
  g_autofree char *name = ask_for_name(self);
  if (!name)
    return;
  /* The chooser has not asked whether a file of that other name may be replaced. */
  char *whole = g_strconcat(name, usual_ending(self), NULL);
  if (bb_is_video(name) || g_file_test(whole, G_FILE_TEST_EXISTS) ||
      g_regex_match_simple("\\.[a-z]\\w+$", name, G_REGEX_CASELESS | G_REGEX_RAW, 0)) {
    g_free(whole);
  } else {
    g_free(name);
    name = whole;
  }
  if (bb_is_video(name))
    g_strlcpy(self->last_video, name, sizeof self->last_video);
  runner_save_video(self->runner, name);
}

static GtkWidget *add_at_left(GtkWidget *page, GtkWidget *button) {
  gtk_widget_set_halign(button, GTK_ALIGN_START);
  box_add(page, button, FALSE);
  return button;
}

void film_fill_page(Form *form, Runner *runner, GtkWidget *page) {
  FilmPage *self = form_add_part(form, sizeof *self, refresh);
  *self = (FilmPage){form, runner, note_new(NULL, "dim-label"), note_new(NULL, "problem"),
                     .motion = note_new("", "motion")};
  form_add_viewer(form, on_image, self);
  box_add(page, self->seam, FALSE);
  self->close = add_at_left(page, button_new(_("Close the loop"),
                                             _("Adds a last key that is the first again."),
                                             G_CALLBACK(model_close_loop), form->model));
  gtk_widget_set_no_show_all(self->close, TRUE);
  box_add(page, self->forecast, FALSE);
  self->fit = button_new(_("Fit the _whole film"),
                         _("Gives all frames one view that holds the figure from start to end."),
                         G_CALLBACK(model_fit_film_soon), self->form->model);
  self->save = button_new(_("Save as Vi_deo…"),
                          _("Renders the film into a file, and makes no layers. It needs ffmpeg."),
                          G_CALLBACK(on_save), self);
  GtkWidget *row = box_new(GTK_ORIENTATION_HORIZONTAL);
  box_add(row, self->fit, TRUE);
  box_add(row, self->save, TRUE);
  box_add(page, row, FALSE);
  box_add(page,
          note_new(_("Give more than one frame, go to a later key on the timeline, and zoom, turn, "
                     "or change any number or colour. Drag a key to change its time. The quality "
                     "is that of one frame."),
                   "dim-label"),
          FALSE);
  box_add(page, heading_new(_("What moves")), FALSE);
  box_add(page, self->motion, FALSE);
  self->clear = add_at_left(
      page, button_new(_("Clea_r the motion"), NULL, G_CALLBACK(model_clear_motion), form->model));
}
