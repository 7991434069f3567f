#include "ui/view/key-strip.h"

#include "base/error.h"

#include <math.h>

enum { RADIUS = 6, HEIGHT = 2 * RADIUS + 4 };

typedef struct {
  Form *form;
  GtkWidget *area, *scrubber;
  int dragged; /* key, or NO_KEY */
} Strip;

static void refresh(gpointer part) {
  Strip *self = part;
  if (self->form->drag_dropped)
    self->dragged = NO_KEY;
  gtk_widget_queue_draw(self->area);
}

static GdkRectangle trough_of(const Strip *self) {
  GdkRectangle trough;
  gtk_range_get_range_rect(GTK_RANGE(self->scrubber), &trough);
  trough.x = (gtk_widget_get_allocated_width(self->area) - trough.width) / 2;
  return trough;
}

static double place_of(const Strip *self, int key) {
  const GdkRectangle trough = trough_of(self);
  return trough.x + model_key_part(self->form->model, key) * trough.width;
}

/* The key that is shown is filled. */
static gboolean on_draw(GtkWidget *area, cairo_t *cr, const Strip *self) {
  const Model *model = self->form->model;
  GtkStyleContext *style = gtk_widget_get_style_context(area);
  GdkRGBA text;
  gtk_style_context_get_color(style, gtk_widget_get_state_flags(area), &text);
  gdk_cairo_set_source_rgba(cr, &text);
  cairo_set_line_width(cr, 1.5);
  for (int key = 0; key < model_keys(model); key++) {
    cairo_move_to(cr, place_of(self, key), HEIGHT / 2.0 - RADIUS);
    cairo_rel_line_to(cr, RADIUS, RADIUS);
    cairo_rel_line_to(cr, -RADIUS, RADIUS);
    cairo_rel_line_to(cr, -RADIUS, -RADIUS);
    cairo_close_path(cr);
    if (key == model_key(model))
      cairo_fill_preserve(cr);
    cairo_stroke(cr);
  }
  if (gtk_widget_has_visible_focus(area))
    gtk_render_focus(style, cr, 0, 0, gtk_widget_get_allocated_width(area), HEIGHT);
  return GDK_EVENT_STOP;
}

static gboolean on_press(Strip *self, const GdkEventButton *event) {
  Model *model = self->form->model;
  int nearest = 0;
  for (int key = 1; key < model_keys(model); key++)
    if (fabs(place_of(self, key) - event->x) < fabs(place_of(self, nearest) - event->x))
      nearest = key;
  self->dragged = fabs(place_of(self, nearest) - event->x) <= 2 * RADIUS ? nearest : NO_KEY;
  model_seek(model, (double)nearest / (model_keys(model) - 1));
  return GDK_EVENT_STOP;
}

static gboolean on_motion(const Strip *self, const GdkEventMotion *event) {
  const GdkRectangle trough = trough_of(self);
  model_move_key(self->form->model, self->dragged, (event->x - trough.x) / MAX(trough.width, 1));
  return GDK_EVENT_STOP;
}

static gboolean on_key(const Strip *self, const GdkEventKey *event) {
  Model *model = self->form->model;
  const int right = (event->keyval == GDK_KEY_Right) - (event->keyval == GDK_KEY_Left);
  const int key = model_key(model);
  if (right && (event->state & GDK_SHIFT_MASK))
    model_move_key(model, key, model_key_part(model, key) + 0.01 * right);
  else if (right)
    model_step_key(model, right);
  return right != 0;
}

GtkWidget *key_strip_new(Form *form, GtkWidget *scrubber) {
  Strip *self = form_add_part(form, sizeof *self, refresh);
  *self = (Strip){
      form, g_object_new(GTK_TYPE_DRAWING_AREA, "height-request", HEIGHT, "can-focus", TRUE, NULL),
      scrubber, NO_KEY};
  describe(self->area, _("Keys"),
           _("Click a key to edit it, or drag it to another time. The arrow keys choose one, and "
             "with Shift move it."));
  gtk_widget_add_events(self->area, GDK_BUTTON_PRESS_MASK | GDK_BUTTON_RELEASE_MASK |
                                        GDK_BUTTON_MOTION_MASK | GDK_KEY_PRESS_MASK);
  g_signal_connect(self->area, "draw", G_CALLBACK(on_draw), self);
  g_signal_connect_swapped(self->area, "button-press-event", G_CALLBACK(on_press), self);
  g_signal_connect_swapped(self->area, "motion-notify-event", G_CALLBACK(on_motion), self);
  g_signal_connect_swapped(self->area, "key-press-event", G_CALLBACK(on_key), self);
  return self->area;
}
