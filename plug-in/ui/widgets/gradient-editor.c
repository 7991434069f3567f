#include "ui/widgets/gradient-editor.h"

#include "base/error.h"
#include "model/stops.h"
#include "ui/widgets/color-button.h"
#include "ui/widgets/commands.h"
#include "ui/widgets/gradient-list.h"

enum { BAR_HEIGHT = 22, HANDLE = 7, HEIGHT = BAR_HEIGHT + 2 * HANDLE + 2 };

typedef struct {
  Form *form;
  GtkWidget *area;
  int chosen; /* stop */
  gboolean dragging;
  double grip; /* from the pointer to the stop that it drags */
} Editor;

static const BbGradient *gradient_of(const Editor *self) {
  return gradient_of_channel(model_shown(self->form->model), self->form->channel);
}

static const BbStop *chosen_stop(const Editor *self) {
  return bb_gradient_stops(gradient_of(self), &(int){0}) + self->chosen;
}

static double bar_width(const Editor *self) {
  return gtk_widget_get_allocated_width(self->area) - 2 * HANDLE;
}

static void refresh(gpointer part) {
  Editor *self = part;
  int count = 0;
  bb_gradient_stops(gradient_of(self), &count);
  self->chosen = CLAMP(self->chosen, 0, count - 1);
  self->dragging &= !self->form->drag_dropped;
  commands_enable(self->form, "remove-stop", count > 2);
  gtk_widget_queue_draw(self->area);
}

static void draw_handle(const Editor *self, cairo_t *cr, const BbStop *stop, GdkRGBA edge) {
  const double x = HANDLE + round(stop->position * bar_width(self));
  cairo_move_to(cr, x, BAR_HEIGHT - 2);
  cairo_line_to(cr, x + HANDLE - 1, BAR_HEIGHT + HANDLE - 2);
  cairo_line_to(cr, x + HANDLE - 1, HEIGHT - 1);
  cairo_line_to(cr, x - HANDLE + 1, HEIGHT - 1);
  cairo_line_to(cr, x - HANDLE + 1, BAR_HEIGHT + HANDLE - 2);
  cairo_close_path(cr);
  cairo_set_source_rgb(cr, stop->color.v[0], stop->color.v[1], stop->color.v[2]);
  cairo_fill_preserve(cr);
  gdk_cairo_set_source_rgba(cr, &edge);
  cairo_stroke(cr);
}

static gboolean on_draw(GtkWidget *area, cairo_t *cr, const Editor *self) {
  int count = 0;
  const BbStop *stops = bb_gradient_stops(gradient_of(self), &count);
  cairo_pattern_t *colors = cairo_pattern_create_linear(HANDLE, 0, HANDLE + bar_width(self), 0);
  for (const BbStop *stop = stops; stop < stops + count; stop++)
    cairo_pattern_add_color_stop_rgba(colors, stop->position, stop->color.v[0], stop->color.v[1],
                                      stop->color.v[2], stop->color.v[3]);
  cairo_set_source(cr, colors);
  cairo_rectangle(cr, HANDLE, 0, bar_width(self), BAR_HEIGHT);
  cairo_fill(cr);
  cairo_pattern_destroy(colors);
  GtkStyleContext *style = gtk_widget_get_style_context(area);
  GdkRGBA text;
  gtk_style_context_get_color(style, gtk_widget_get_state_flags(area), &text);
  cairo_set_line_width(cr, 1);
  for (int i = 0; i < count; i++)
    draw_handle(self, cr, &stops[i], (GdkRGBA){0.5, 0.5, 0.5, 1});
  cairo_set_line_width(cr, 2);
  draw_handle(self, cr, chosen_stop(self), text);
  if (gtk_widget_has_visible_focus(area))
    gtk_render_focus(style, cr, 0, 0, gtk_widget_get_allocated_width(area), HEIGHT);
  return GDK_EVENT_STOP;
}

static void on_remove(const Editor *self) {
  history_break(model_history(self->form->model));
  gradient_assign(self->form, stops_remove(gradient_of(self), self->chosen));
}

/* Into the gap beside the chosen stop. */
static void on_add(Editor *self) {
  int count = 0;
  const BbStop *stops = bb_gradient_stops(gradient_of(self), &count);
  const BbStop *left = &stops[MIN(self->chosen, count - 2)];
  history_break(model_history(self->form->model));
  gradient_assign(self->form, stops_add(gradient_of(self),
                                        (left[0].position + left[1].position) / 2, &self->chosen));
}

/* Beside any stop, it adds one. The right button removes one. */
static gboolean on_press(Editor *self, const GdkEventButton *event) {
  int count = 0;
  const BbStop *stops = bb_gradient_stops(gradient_of(self), &count);
  const double position = (event->x - HANDLE) / bar_width(self);
  if (event->type != GDK_BUTTON_PRESS)
    return GDK_EVENT_STOP;
  gtk_widget_grab_focus(self->area);
  for (int i = 0; i < count; i++)
    if (fabs(stops[i].position - position) < fabs(stops[self->chosen].position - position))
      self->chosen = i;
  const gboolean on_stop = fabs(chosen_stop(self)->position - position) * bar_width(self) <= HANDLE;
  self->dragging = event->button == GDK_BUTTON_PRIMARY;
  self->grip = on_stop ? chosen_stop(self)->position - position : 0;
  if (self->dragging && !on_stop)
    gradient_assign(self->form, stops_add(gradient_of(self), position, &self->chosen));
  else if (event->button == GDK_BUTTON_SECONDARY && on_stop)
    command_run(self->form, "remove-stop");
  else
    form_refresh(self->form);
  return GDK_EVENT_STOP;
}

static void move_to(Editor *self, double position) {
  gradient_assign(self->form,
                  stops_move(gradient_of(self), &self->chosen, round(1e3 * position) / 1e3));
}

static gboolean on_motion(Editor *self, const GdkEventMotion *event) {
  if (self->dragging)
    move_to(self, (event->x - HANDLE) / bar_width(self) + self->grip);
  return GDK_EVENT_STOP;
}

static gboolean on_key(Editor *self, const GdkEventKey *event) {
  const int right = (event->keyval == GDK_KEY_Right) - (event->keyval == GDK_KEY_Left);
  if (right && (event->state & GDK_SHIFT_MASK)) {
    move_to(self, chosen_stop(self)->position + 0.02 * right);
  } else if (right) {
    self->chosen += right;
    form_refresh(self->form);
  } else if (event->keyval == GDK_KEY_Delete || event->keyval == GDK_KEY_Insert) {
    command_run(self->form, event->keyval == GDK_KEY_Delete ? "remove-stop" : "add-stop");
  } else {
    return GDK_EVENT_PROPAGATE;
  }
  return GDK_EVENT_STOP;
}

static guint32 get_color(gpointer self) {
  return bb_rgba_to_rgb(chosen_stop(self)->color);
}

static void set_color(gpointer data, guint32 rgb) {
  const Editor *self = data;
  gradient_assign(self->form, stops_recolor(gradient_of(self), self->chosen, rgb));
}

GtkWidget *gradient_editor_new(Form *form) {
  static const Command COMMANDS[] = {
      {"add-stop", G_CALLBACK(on_add)}, {"remove-stop", G_CALLBACK(on_remove)}, {0}};
  Editor *self = form_add_part(form, sizeof *self, refresh);
  *self = (Editor){
      form, g_object_new(GTK_TYPE_DRAWING_AREA, "height-request", HEIGHT, "can-focus", TRUE, NULL),
      1};
  commands_add(form, COMMANDS, self);
  describe(self->area, _("Gradient"),
           _("The colours from faint light to bright. Drag a stop, or click to add one. The arrow "
             "keys choose a stop, and with Shift move it."));
  gtk_widget_add_events(self->area, GDK_BUTTON_PRESS_MASK | GDK_BUTTON_RELEASE_MASK |
                                        GDK_BUTTON_MOTION_MASK | GDK_KEY_PRESS_MASK);
  g_signal_connect(self->area, "draw", G_CALLBACK(on_draw), self);
  g_signal_connect_swapped(self->area, "button-press-event", G_CALLBACK(on_press), self);
  g_signal_connect_swapped(self->area, "motion-notify-event", G_CALLBACK(on_motion), self);
  g_signal_connect_swapped(self->area, "key-press-event", G_CALLBACK(on_key), self);
  GtkWidget *row = box_new(GTK_ORIENTATION_HORIZONTAL);
  GtkWidget *buttons = linked_box_new();
  gtk_widget_set_valign(buttons, GTK_ALIGN_START);
  box_add(buttons,
          color_button_new(form, (ColorAccess){get_color, set_color, NULL, self},
                           _("Colour of the stop"), row),
          FALSE);
  box_add(buttons, command_icon_new("add-stop", "list-add-symbolic", _("Add a stop")), FALSE);
  box_add(buttons, command_icon_new("remove-stop", "list-remove-symbolic", _("Remove the stop")),
          FALSE);
  box_add(row, self->area, TRUE);
  box_add(row, buttons, FALSE);
  return row;
}
