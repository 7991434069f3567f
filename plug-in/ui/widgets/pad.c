#include "ui/widgets/pad.h"

#include "base/angle.h"
#include "base/error.h"
#include "explore/place.h"
#include "settings/formula.h"
#include "text/quantities.h"

enum { HEIGHT = 150, HANDLE = 9 };
static const double LEAST_REACH = 1.25;
static const double FINE = 0.1; /* with Shift */
static const char *const KEYS[2] = {"a", "b"};

typedef struct {
  Form *form;
  GtkWidget *area;
  gboolean used[2];
  double reach; /* from the middle to the top; it stays during a drag */
  int chosen;
  gboolean dragging;
  double pointer[2], value[2];
} Pad;

static const BbParameter *parameter_of(const Pad *self, int which) {
  return &model_shown(self->form->model)->parameters[which];
}

static void refresh(gpointer part) {
  Pad *self = part;
  double reach = LEAST_REACH;
  for (int i = 0; i < 2; i++) {
    const BbParameter *parameter = parameter_of(self, i);
    self->used[i] = bb_formula_uses(model_shown(self->form->model), BB_NODE_A + i);
    if (self->used[i])
      reach = MAX(reach, 1.15 * (MAX(fabs(parameter->value[0]) / 2, fabs(parameter->value[1])) +
                                 parameter->radius));
  }
  self->reach = self->dragging ? self->reach : reach;
  self->chosen = self->used[self->chosen] ? self->chosen : self->used[1];
  gtk_widget_set_visible(self->area, self->used[0] || self->used[1]);
  gtk_widget_queue_draw(self->area);
}

static double scale_of(const Pad *self) {
  return gtk_widget_get_allocated_height(self->area) / 2.0 / self->reach;
}

/* From the pad's middle. */
static void place_of(const Pad *self, int which, double place[2]) {
  const BbParameter *parameter = parameter_of(self, which);
  const BbAngle angle = bb_angle_of(parameter->angle);
  place[0] = scale_of(self) * (parameter->value[0] + parameter->radius * angle.cos);
  place[1] = -scale_of(self) * (parameter->value[1] + parameter->radius * angle.sin);
}

static void draw_handle(const Pad *self, cairo_t *cr, int which) {
  const BbParameter *parameter = parameter_of(self, which);
  double place[2];
  place_of(self, which, place);
  cairo_set_source_rgb(cr, which ? 0.35 : 1, 0.72, which ? 1 : 0.25);
  cairo_new_path(cr);
  cairo_arc(cr, scale_of(self) * parameter->value[0], -scale_of(self) * parameter->value[1],
            scale_of(self) * parameter->radius, 0, 2 * G_PI);
  cairo_stroke(cr);
  cairo_arc(cr, place[0], place[1], HANDLE, 0, 2 * G_PI);
  cairo_fill(cr);
  g_autoptr(PangoLayout) letter = gtk_widget_create_pango_layout(self->area, KEYS[which]);
  int size[2];
  pango_layout_get_pixel_size(letter, &size[0], &size[1]);
  cairo_set_source_rgb(cr, 0, 0, 0);
  cairo_move_to(cr, place[0] - size[0] / 2.0, place[1] - size[1] / 2.0);
  pango_cairo_show_layout(cr, letter);
}

/* The axes, and the circle of radius 1. */
static gboolean on_draw(GtkWidget *area, cairo_t *cr, const Pad *self) {
  const double width = gtk_widget_get_allocated_width(area);
  const double height = gtk_widget_get_allocated_height(area);
  cairo_set_source_rgba(cr, 0.5, 0.5, 0.5, 0.15);
  cairo_paint(cr);
  if (gtk_widget_has_visible_focus(area))
    gtk_render_focus(gtk_widget_get_style_context(area), cr, 0, 0, width, height);
  cairo_translate(cr, floor(width / 2) + 0.5, floor(height / 2) + 0.5);
  cairo_set_source_rgba(cr, 0.5, 0.5, 0.5, 0.6);
  cairo_set_line_width(cr, 1);
  cairo_arc(cr, 0, 0, scale_of(self), 0, 2 * G_PI);
  cairo_move_to(cr, -width, 0);
  cairo_line_to(cr, width, 0);
  cairo_move_to(cr, 0, -height);
  cairo_line_to(cr, 0, height);
  cairo_stroke(cr);
  for (int i = 0; i < 2; i++)
    if (self->used[i])
      draw_handle(self, cr, i);
  return GDK_EVENT_STOP;
}

/* Near the real axis it snaps to it, where most formulas are symmetric. */
static void move_by(Pad *self, double right, double down, gboolean fine) {
  const double step = (fine ? FINE : 1) / scale_of(self);
  self->value[0] += right * step;
  self->value[1] -= down * step;
  const double parts[2] = {bb_round_to(self->value[0], step) + 0.0,
                           fabs(self->value[1]) < 1.5 * step ? 0
                                                             : bb_round_to(self->value[1], step)};
  g_autoptr(GString) text = g_string_new(NULL);
  bb_complex_append(text, parts);
  model_set(self->form->model, bb_setting_find(KEYS[self->chosen], NULL), NO_CHANNEL, text->str);
}

/* The nearer handle comes to the pointer, unless it is under it. */
static gboolean on_press(Pad *self, const GdkEventButton *event) {
  const double at[2] = {event->x - gtk_widget_get_allocated_width(self->area) / 2.0,
                        event->y - gtk_widget_get_allocated_height(self->area) / 2.0};
  double away[2][2];
  for (int i = 0; i < 2; i++) {
    place_of(self, i, away[i]);
    away[i][0] = at[0] - away[i][0];
    away[i][1] = at[1] - away[i][1];
  }
  self->chosen = !self->used[0] ||
                 (self->used[1] && hypot(away[1][0], away[1][1]) < hypot(away[0][0], away[0][1]));
  self->dragging = TRUE;
  memcpy(self->pointer, (double[]){event->x, event->y}, sizeof self->pointer);
  memcpy(self->value, parameter_of(self, self->chosen)->value, sizeof self->value);
  gtk_widget_grab_focus(self->area);
  if (hypot(away[self->chosen][0], away[self->chosen][1]) > HANDLE)
    move_by(self, away[self->chosen][0], away[self->chosen][1], FALSE);
  return GDK_EVENT_STOP;
}

static gboolean on_motion(Pad *self, const GdkEventMotion *event) {
  move_by(self, event->x - self->pointer[0], event->y - self->pointer[1],
          (event->state & GDK_SHIFT_MASK) != 0);
  memcpy(self->pointer, (double[]){event->x, event->y}, sizeof self->pointer);
  return GDK_EVENT_STOP;
}

static gboolean on_release(Pad *self) {
  self->dragging = FALSE;
  refresh(self);
  return GDK_EVENT_STOP;
}

static gboolean on_key(Pad *self, const GdkEventKey *event) {
  const int right = (event->keyval == GDK_KEY_Right) - (event->keyval == GDK_KEY_Left);
  const int down = (event->keyval == GDK_KEY_Down) - (event->keyval == GDK_KEY_Up);
  memcpy(self->value, parameter_of(self, self->chosen)->value, sizeof self->value);
  if (right || down)
    move_by(self, 3 * right, 3 * down, (event->state & GDK_SHIFT_MASK) != 0);
  return right || down;
}

GtkWidget *pad_new(Form *form) {
  Pad *self = form_add_part(form, sizeof *self, refresh);
  *self = (Pad){form, g_object_new(GTK_TYPE_DRAWING_AREA, "height-request", HEIGHT, "can-focus",
                                   TRUE, "no-show-all", TRUE, NULL)};
  describe(self->area, _("The numbers a and b"),
           _("Drag a or b. With Shift it moves more finely."));
  gtk_widget_add_events(self->area, GDK_BUTTON_PRESS_MASK | GDK_BUTTON_RELEASE_MASK |
                                        GDK_BUTTON_MOTION_MASK | GDK_KEY_PRESS_MASK);
  g_signal_connect(self->area, "draw", G_CALLBACK(on_draw), self);
  g_signal_connect_swapped(self->area, "button-press-event", G_CALLBACK(on_press), self);
  g_signal_connect_swapped(self->area, "motion-notify-event", G_CALLBACK(on_motion), self);
  g_signal_connect_swapped(self->area, "button-release-event", G_CALLBACK(on_release), self);
  g_signal_connect_swapped(self->area, "key-press-event", G_CALLBACK(on_key), self);
  return self->area;
}
