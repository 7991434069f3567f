#include "ui/pages/channels.h"

#include "base/error.h"
#include "layers/names.h"
#include "ui/pages/channel-color.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/histogram.h"
#include "ui/widgets/pictures.h"

typedef struct {
  Form *form;
  int channel;
  GtkWidget *row, *swatch, *name, *mute, *solo, *remove;
} Line;

typedef struct {
  Form *form;
  GtkWidget *list, *add, *name;
  gboolean typing;
} Channels;

static void refresh_line(gpointer part) {
  const Line *line = part;
  const BbValues *values = model_shown(line->form->model);
  gtk_widget_set_visible(line->row, line->channel < bb_channels(values));
  if (line->channel >= bb_channels(values))
    return;
  g_autofree char *name = channel_name(values, line->channel);
  gtk_label_set_text(GTK_LABEL(line->name), name);
  atk_object_set_name(gtk_widget_get_accessible(line->row), name);
  gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(line->mute),
                               model_is_muted(line->form->model, line->channel));
  gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(line->solo),
                               model_solo(line->form->model) == line->channel);
  gtk_widget_set_sensitive(line->solo, bb_channels(values) > 1);
  gtk_widget_set_sensitive(line->remove,
                           bb_channels(values) > 1 && !model_is_locked(line->form->model));
  swatch_set(line->swatch, bb_channel_gradient(values, line->channel),
             bb_channel_color(values, line->channel));
}

static void on_solo(GtkToggleButton *button, const Line *line) {
  if (line->form->refreshing)
    return;
  line->form->channel = line->channel;
  model_set_solo(line->form->model,
                 gtk_toggle_button_get_active(button) ? line->channel : NO_CHANNEL);
}

static void on_mute(const Line *line) {
  if (!line->form->refreshing)
    model_mute(line->form->model, line->channel, is_on(line->mute));
}

static void on_remove(const Line *line) {
  model_remove_channel(line->form->model, line->channel);
}

static GtkWidget *line_new(Form *form, int channel) {
  Line *line = form_add_part(form, sizeof *line, refresh_line);
  *line = (Line){form,
                 channel,
                 gtk_list_box_row_new(),
                 swatch_new(36, 14),
                 g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END,
                              "max-width-chars", 1, NULL),
                 gtk_toggle_button_new_with_label(_("Mute")),
                 form_add_mode(form, gtk_toggle_button_new_with_label(_("Solo"))),
                 icon_button_new("list-remove-symbolic", _("Remove this channel"),
                                 G_CALLBACK(on_remove), line)};
  describe(line->solo, _("Solo"), _("Shows only this channel in the preview."));
  describe(line->mute, _("Mute"), _("Leaves this channel’s light out of the picture."));
  g_signal_connect_swapped(line->mute, "toggled", G_CALLBACK(on_mute), line);
  gtk_button_set_relief(GTK_BUTTON(line->mute), GTK_RELIEF_NONE);
  gtk_button_set_relief(GTK_BUTTON(line->solo), GTK_RELIEF_NONE);
  gtk_button_set_relief(GTK_BUTTON(line->remove), GTK_RELIEF_NONE);
  g_signal_connect(line->solo, "toggled", G_CALLBACK(on_solo), line);
  GtkWidget *box = box_new(GTK_ORIENTATION_HORIZONTAL);
  gtk_widget_set_margin_start(box, GAP);
  box_add(box, line->swatch, FALSE);
  box_add(box, line->name, TRUE);
  box_add(box, line->mute, FALSE);
  box_add(box, line->solo, FALSE);
  box_add(box, line->remove, FALSE);
  gtk_container_add(GTK_CONTAINER(line->row), box);
  return optional(line->row);
}

static void refresh_list(gpointer part) {
  const Channels *channels = part;
  GtkListBox *list = GTK_LIST_BOX(channels->list);
  gtk_list_box_select_row(list, gtk_list_box_get_row_at_index(list, channels->form->channel));
  g_autofree char *name = model_channel_name(channels->form->model, channels->form->channel);
  if (!channels->typing)
    gtk_entry_set_text(GTK_ENTRY(channels->name), name);
  gtk_widget_set_sensitive(channels->add,
                           bb_channels(model_shown(channels->form->model)) < BB_MAX_CHANNELS &&
                               !model_is_locked(channels->form->model));
}

static void on_chosen(Form *form, GtkListBoxRow *row) {
  if (!row || form->refreshing || gtk_list_box_row_get_index(row) == form->channel)
    return;
  form->channel = gtk_list_box_row_get_index(row);
  if (model_solo(form->model) != NO_CHANNEL)
    model_set_solo(form->model, form->channel);
  model_forget_refused(form->model);
}

static void on_add(Form *form) {
  form->channel = bb_channels(model_shown(form->model));
  model_add_channel(form->model);
}

static void on_name(Channels *channels) {
  if (channels->form->refreshing)
    return;
  channels->typing = TRUE;
  model_rename_channel(channels->form->model, channels->form->channel,
                       gtk_entry_get_text(GTK_ENTRY(channels->name)));
  channels->typing = FALSE;
}

static void add_controls(Channels *channels, GtkWidget *box) {
  Form *form = channels->form;
  describe(channels->name, _("Name"), _("The name of this channel’s layer."));
  g_signal_connect_swapped(channels->name, "changed", G_CALLBACK(on_name), channels);
  controls_leave_out(form, "names");
  channel_color_add(form, box);
  controls_add(form, box, "exposure max-iterations min-iterations");
  box_add(box, labelled_row_new(form, _("Name"), channels->name), FALSE);
  GtkWidget *more = box_add_expander(box, _("More for this channel"));
  box_add(more, histogram_new(form), FALSE);
  controls_add_rest(form, more, BB_GROUP_CHANNELS);
}

GtkWidget *channels_new(Form *form) {
  GtkWidget *list = gtk_list_box_new();
  gtk_list_box_set_selection_mode(GTK_LIST_BOX(list), GTK_SELECTION_BROWSE);
  describe(list, bb_group_title(BB_GROUP_CHANNELS),
           _("Each channel becomes a layer. Choose one to change it."));
  for (int channel = 0; channel < BB_MAX_CHANNELS; channel++)
    gtk_container_add(GTK_CONTAINER(list), line_new(form, channel));
  g_signal_connect_swapped(list, "row-selected", G_CALLBACK(on_chosen), form);
  Channels *channels = form_add_part(form, sizeof *channels, refresh_list);
  *channels =
      (Channels){form, list,
                 icon_button_new("list-add-symbolic", _("Add a channel"), G_CALLBACK(on_add), form),
                 g_object_new(GTK_TYPE_ENTRY, "max-length", 36, "placeholder-text",
                              _("Named for its colour"), NULL)};
  gtk_button_set_relief(GTK_BUTTON(channels->add), GTK_RELIEF_NONE);

  GtkWidget *title = box_new(GTK_ORIENTATION_HORIZONTAL);
  box_add(title, heading_new(bb_group_title(BB_GROUP_CHANNELS)), TRUE);
  box_add(title, channels->add, FALSE);
  GtkWidget *frame = gtk_frame_new(NULL);
  gtk_container_add(GTK_CONTAINER(frame), list);
  GtkWidget *box = box_new(GTK_ORIENTATION_VERTICAL);
  box_add(box, title, FALSE);
  box_add(box, frame, FALSE);
  add_controls(channels, box);
  return box;
}
