#include "ui/banners.h"

#include "base/error.h"
#include "host/host.h"
#include "model/recovery.h"
#include "render/report.h"

#include <glib/gstdio.h>

struct EditBanner {
  Form *form;
  const BbSettings *stored;
  GtkWidget *text, *choice;
};

static GtkWidget *bar_new(GtkWidget *box, GtkMessageType type, GtkWidget *text) {
  GtkWidget *bar = g_object_new(GTK_TYPE_INFO_BAR, "message-type", type, NULL);
  box_add(gtk_info_bar_get_content_area(GTK_INFO_BAR(bar)), text, TRUE);
  box_add(box, bar, FALSE);
  return bar;
}

static gboolean counts_hold(const EditBanner *banner) {
  const BbSettings *settings = model_settings(banner->form->model);
  return settings->values.frames == 1 &&
         !bb_settings_difference(settings, banner->stored, BB_RESAMPLES);
}

static void refresh_edit(gpointer part) {
  const EditBanner *banner = part;
  gtk_widget_set_sensitive(banner->choice, counts_hold(banner));
  gtk_widget_set_opacity(banner->choice, counts_hold(banner));
  gtk_label_set_text(
      GTK_LABEL(banner->text),
      counts_hold(banner)
          ? _("This is the active layer group’s picture. Its look can change without new samples.")
          : _("These settings need new samples, so OK makes a new group."));
}

EditBanner *edit_banner_new(Form *form, const BbSettings *stored, GtkWidget *box) {
  EditBanner *banner = form_add_part(form, sizeof *banner, refresh_edit);
  *banner = (EditBanner){form, stored, note_new("", "banner"), gtk_combo_box_text_new()};
  GtkComboBoxText *choice = GTK_COMBO_BOX_TEXT(banner->choice);
  gtk_combo_box_text_append_text(choice, _("Regrade the group"));
  gtk_combo_box_text_append_text(choice, _("Add samples to the group"));
  gtk_combo_box_text_append_text(choice, _("Make a new group"));
  gtk_combo_box_set_active(GTK_COMBO_BOX(choice), EDIT_REGRADE);
  GtkWidget *label = label_new(_("OK _will"));
  gtk_label_set_mnemonic_widget(GTK_LABEL(label), banner->choice);
  g_object_bind_property(banner->choice, "opacity", label, "opacity", G_BINDING_DEFAULT);
  describe(banner->choice, _("OK _will"),
           _("Adding samples takes the time that is set under Quality, or goes on until the "
             "samples or the noise set there are reached."));
  GtkWidget *content =
      gtk_info_bar_get_content_area(GTK_INFO_BAR(bar_new(box, GTK_MESSAGE_INFO, banner->text)));
  box_add(content, label, FALSE);
  box_add(content, banner->choice, FALSE);
  return banner;
}

EditMode edit_banner_mode(const EditBanner *banner) {
  return banner && counts_hold(banner)
             ? (EditMode)gtk_combo_box_get_active(GTK_COMBO_BOX(banner->choice))
             : EDIT_NEW_GROUP;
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
  gtk_info_bar_add_buttons(GTK_INFO_BAR(bar), _("Discard"), GTK_RESPONSE_REJECT, _("Reco_ver"),
                           GTK_RESPONSE_ACCEPT, NULL);
  g_object_set_data_full(G_OBJECT(bar), "file", file, g_free);
  g_signal_connect(bar, "response", G_CALLBACK(on_response), recovery);
}
