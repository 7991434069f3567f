#include "ui/actions/banners.h"

#include "base/error.h"
#include "film/video.h"
#include "host/host.h"
#include "recovery/film-copy.h"
#include "recovery/recovery.h"
#include "render/report.h"

#include <glib/gstdio.h>

static GtkWidget *bar_new(GtkWidget *box, GtkMessageType type, GtkWidget *text) {
  GtkWidget *bar = g_object_new(GTK_TYPE_INFO_BAR, "message-type", type, NULL);
  box_add(gtk_info_bar_get_content_area(GTK_INFO_BAR(bar)), text, TRUE);
  box_add(box, bar, FALSE);
  return bar;
}

typedef struct {
  Form *form;
  BbSettings settings;
  RecoverFunc recover;
  gpointer data;
} Recovery;

/* A film may go on as layers or as a video, so the user starts it. */
static void on_response(GtkWidget *bar, int response, const Recovery *recovery) {
  const gboolean film = recovery->settings.values.frames > 1;
  const char *file = g_object_get_data(G_OBJECT(bar), "file");
  if (response == GTK_RESPONSE_ACCEPT && film) {
    model_replace(recovery->form->model, &recovery->settings);
    gtk_widget_hide(bar);
  } else if (response == GTK_RESPONSE_ACCEPT) {
    recovery->recover(&recovery->settings, recovery->data);
  } else if (confirm(bar, _("Delete what the unfinished render had saved?"), _("_Delete"))) {
    film ? bb_frames_remove(file) : (void)g_unlink(file);
    gtk_widget_hide(bar);
  }
}

void recovery_banner_offer(Form *form, GtkWidget *box, RecoverFunc recover, gpointer data) {
  Recovery *recovery = form_add_part(form, sizeof *recovery, NULL);
  *recovery = (Recovery){form, .recover = recover, .data = data};
  g_autofree char *folder = host_profile_path("recovery");
  double seconds = 0;
  int frames = 0;
  char *file = recovery_find(folder, &recovery->settings, &seconds);
  if (!file && !(file = film_copy_find(folder, &recovery->settings, &frames)))
    return;
  g_autofree char *time = bb_duration_text(seconds);
  g_autofree char *text =
      frames ? g_strdup_printf(_("A film did not finish. Of its %d frames, %d were saved: recover "
                                 "it, and OK or Save as Video goes on from there."),
                               (int)recovery->settings.values.frames, frames)
             : g_strdup_printf(_("A render did not finish, but %s of its work was saved."), time);
  GtkWidget *bar = bar_new(box, GTK_MESSAGE_WARNING, note_new(text, "banner"));
  gtk_info_bar_add_buttons(GTK_INFO_BAR(bar), _("Discard"), GTK_RESPONSE_REJECT, _("_Recover"),
                           GTK_RESPONSE_ACCEPT, NULL);
  g_object_set_data_full(G_OBJECT(bar), "file", file, g_free);
  g_signal_connect(bar, "response", G_CALLBACK(on_response), recovery);
}
