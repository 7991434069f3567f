#include "ui/banners.h"

#include "base/error.h"
#include "host/host.h"
#include "model/recovery.h"
#include "render/report.h"

#include <glib/gstdio.h>

static GtkWidget *bar_new(GtkWidget *box, GtkMessageType type, GtkWidget *text) {
  GtkWidget *bar = g_object_new(GTK_TYPE_INFO_BAR, "message-type", type, NULL);
  box_add(gtk_info_bar_get_content_area(GTK_INFO_BAR(bar)), text, TRUE);
  box_add(box, bar, FALSE);
  return bar;
}

typedef struct {
  BbSettings settings;
  RecoverFunc recover;
  gpointer data;
} Recovery;

static void on_response(GtkWidget *bar, int response, const Recovery *recovery) {
  if (response == GTK_RESPONSE_ACCEPT) {
    recovery->recover(&recovery->settings, recovery->data);
  } else if (confirm(bar, _("Delete what the unfinished render had saved?"), _("_Delete"))) {
    g_unlink(g_object_get_data(G_OBJECT(bar), "file"));
    gtk_widget_hide(bar);
  }
}

void recovery_banner_offer(Form *form, GtkWidget *box, RecoverFunc recover, gpointer data) {
  Recovery *recovery = form_add_part(form, sizeof *recovery, NULL);
  *recovery = (Recovery){.recover = recover, .data = data};
  g_autofree char *folder = host_profile_path("recovery");
  double seconds = 0;
  char *file = recovery_find(folder, &recovery->settings, &seconds);
  if (!file)
    return;
  g_autofree char *time = bb_duration_text(seconds);
  g_autofree char *text =
      g_strdup_printf(_("A render did not finish, but %s of its work was saved."), time);
  GtkWidget *bar = bar_new(box, GTK_MESSAGE_WARNING, note_new(text, "banner"));
  gtk_info_bar_add_buttons(GTK_INFO_BAR(bar), _("Discard"), GTK_RESPONSE_REJECT, _("_Recover"),
                           GTK_RESPONSE_ACCEPT, NULL);
  g_object_set_data_full(G_OBJECT(bar), "file", file, g_free);
  g_signal_connect(bar, "response", G_CALLBACK(on_response), recovery);
}
