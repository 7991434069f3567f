#include "ui/pages/channel-color.h"

#include "base/error.h"
#include "color/hsv.h"
#include "model/stops.h"
#include "ui/widgets/color-button.h"
#include "ui/widgets/commands.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/gradient-editor.h"
#include "ui/widgets/gradient-list.h"

typedef struct {
  Form *form;
  GtkWidget *shared;
  const BbGradient *tinted; /* the channel's when the colour's editor opened */
} ChannelColor;

static const BbValues *values_of(const ChannelColor *self) {
  return model_shown(self->form->model);
}

static const BbGradient *gradient_of(const ChannelColor *self) {
  return gradient_of_channel(values_of(self), self->form->channel);
}

static void refresh(gpointer part) {
  const ChannelColor *self = part;
  const BbValues *values = values_of(self);
  int stops = 0;
  bb_gradient_stops(gradient_of(self), &stops);
  gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(self->shared), bb_shared_gradient(values) != NULL);
  gtk_widget_set_sensitive(self->shared, bb_channels(values) > 1);
  commands_enable(self->form, "fade-gradient",
                  stops_fade_in(gradient_of(self), values->blend) != gradient_of(self));
  commands_enable(self->form, "simplify-gradient", stops > 7);
  commands_enable(self->form, "drop-gradient", values->gradients[self->form->channel] != NULL);
}

static guint32 get_color(gpointer data) {
  const ChannelColor *self = data;
  return bb_channel_tint(values_of(self), self->form->channel);
}

static void on_opened(gpointer data) {
  ChannelColor *self = data;
  self->tinted = bb_channel_gradient(values_of(self), self->form->channel);
}

/* `change` is a turn of the hue, and factors for the saturation and the value. */
static BbRgba recolor(BbRgba color, gconstpointer data) {
  const float *change = data;
  float hsv[3];
  bb_rgb_to_hsv(color.v, hsv);
  bb_hsv_to_rgb(
      (float[]){hsv[0] + change[0], MIN(hsv[1] * change[1], 1), MIN(hsv[2] * change[2], 1)},
      color.v);
  return color;
}

/* A gray gradient has no hue to turn, and one that is spread over the channels no one colour. Both
 * give way to plain colours. */
static void set_color(gpointer data, guint32 rgb) {
  const ChannelColor *self = data;
  float from[3];
  float to[3];
  bb_rgb_to_hsv(bb_rgba_from_rgb(self->tinted ? bb_gradient_tint(self->tinted) : 0).v, from);
  bb_rgb_to_hsv(bb_rgba_from_rgb(rgb).v, to);
  if (from[1] > 0.2F) {
    const float change[3] = {to[0] - from[0], to[1] / from[1], to[2] / from[2]};
    gradient_assign(self->form, bb_gradient_map(self->tinted, recolor, change));
    return;
  }
  if (!self->tinted && bb_shared_gradient(values_of(self)))
    gradient_assign(self->form, NULL);
  g_autofree char *text = g_strdup_printf("#%06x", rgb);
  model_set(self->form->model, bb_setting_find("colors", NULL), self->form->channel, text);
}

static void on_shared(const ChannelColor *self) {
  if (self->form->refreshing)
    return;
  history_break(model_history(self->form->model));
  model_set(self->form->model, bb_setting_find("gradient", NULL), NO_CHANNEL,
            is_on(self->shared) ? bb_gradient_text(gradient_of(self)) : "none");
}

static void on_reverse(const ChannelColor *self) {
  gradient_assign(self->form, stops_reverse(gradient_of(self)));
}

static void on_fade(const ChannelColor *self) {
  gradient_assign(self->form, stops_fade_in(gradient_of(self), values_of(self)->blend));
}

static void on_simplify(const ChannelColor *self) {
  gradient_assign(self->form, stops_simplify(gradient_of(self)));
}

static void on_drop(const ChannelColor *self) {
  gradient_assign(self->form, NULL);
}

void channel_color_add(Form *form, GtkWidget *box) {
  static const Command COMMANDS[] = {{"reverse-gradient", G_CALLBACK(on_reverse)},
                                     {"fade-gradient", G_CALLBACK(on_fade)},
                                     {"simplify-gradient", G_CALLBACK(on_simplify)},
                                     {"drop-gradient", G_CALLBACK(on_drop)},
                                     {0}};
  ChannelColor *self = form_add_part(form, sizeof *self, refresh);
  *self = (ChannelColor){form, gtk_check_button_new_with_label(_("One gradient for all channels"))};
  commands_add(form, COMMANDS, self);
  controls_leave_out(form, "colors");
  GMenu *menu = g_menu_new();
  menu_add(menu, _("Reverse"), "reverse-gradient", -1);
  menu_add(menu, _("Fade In from the Background"), "fade-gradient", -1);
  menu_add(menu, _("Fewer Stops"), "simplify-gradient", -1);
  menu_add(menu, _("Plain Colour"), "drop-gradient", -1);
  GtkWidget *row = labelled_row_new(form, _("Colour"), NULL);
  box_add(row,
          color_button_new(form, (ColorAccess){get_color, set_color, on_opened, self},
                           _("Colour of the channel"), row),
          FALSE);
  box_add(row, gradient_list_new(form, row), TRUE);
  box_add(row, menu_button_of(menu, _("Change the gradient"), NULL), FALSE);
  box_add(box, row, FALSE);
  box_add(box, gradient_editor_new(form), FALSE);
  box_add(box, self->shared, FALSE);
  g_signal_connect_swapped(self->shared, "toggled", G_CALLBACK(on_shared), self);
}
