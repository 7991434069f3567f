#include "ui/view/gestures.h"

#include "ui/widgets/commands.h"
#include "ui/widgets/desktop.h"

static const double WHEEL_FACTOR = 1.4;
static const double KEY_PAN = 0.1;
/* A rotation this near a multiple of the step has meant that. Both are in degrees. */
static const double SNAP = 2;
static const double ROTATION_STEP = 15;
/* Wheel steps and key repeats closer than this are one step of the history. */
static const gint64 RUN_MICROSECONDS = 600000;
enum { LEAST_BOX = 6 };

typedef struct {
  Form *form;
  Preview *preview;
  Navigator *navigator;
  const Tool *tool;
  gboolean dragging, moved;
  Tool drag;
  double x, y;     /* where the box began, or the pointer last was */
  double rotation; /* that the drag has come to, before it snaps */
  gint64 last_move;
  /* Of a turn that waits for its pivot: */
  double owed[2];
  gboolean crossed;
  guint idle;
} Gestures;

static void end_drag(Gestures *self) {
  self->dragging = FALSE;
  preview_outline(self->preview, NULL);
  preview_show_rotation(self->preview, FALSE);
}

static gboolean make_turn(gpointer data) {
  Gestures *self = data;
  const double owed[2] = {self->owed[0], self->owed[1]};
  self->idle = 0;
  if (!model_knows_pivot(self->form->model) && !model_is_locked(self->form->model)) {
    model_find_pivot_soon(self->form->model);
    return G_SOURCE_REMOVE;
  }
  self->owed[0] = self->owed[1] = 0;
  if (!model_is_locked(self->form->model))
    navigator_turn(self->navigator, owed[0], owed[1], self->crossed);
  return G_SOURCE_REMOVE;
}

static void refresh(gpointer part) {
  Gestures *self = part;
  if (self->form->drag_dropped) {
    end_drag(self);
    self->owed[0] = self->owed[1] = 0;
  }
  if ((self->owed[0] != 0 || self->owed[1] != 0) && !self->idle &&
      !model_is_busy(self->form->model))
    self->idle = g_idle_add_full(G_PRIORITY_HIGH, make_turn, self, NULL);
}

static void turn(Gestures *self, double right, double lower, GdkModifierType held) {
  self->owed[0] += right;
  self->owed[1] += lower;
  self->crossed = (held & GDK_SHIFT_MASK) != 0;
  refresh(self);
}

static double across(const Gestures *self, double x) {
  const GdkRectangle frame = preview_frame(self->preview);
  return (x - frame.x) / frame.width;
}

static double down(const Gestures *self, double y) {
  const GdkRectangle frame = preview_frame(self->preview);
  return (y - frame.y) / frame.height;
}

/* Clockwise round the picture's middle, in degrees. */
static double angle_at(const Gestures *self, double x, double y) {
  const GdkRectangle frame = preview_frame(self->preview);
  return atan2(y - frame.y - frame.height / 2.0, x - frame.x - frame.width / 2.0) * 180 / G_PI;
}

static void rotate(Gestures *self, double x, double y) {
  self->rotation += remainder(angle_at(self, x, y) - angle_at(self, self->x, self->y), 360);
  const double off = remainder(self->rotation, ROTATION_STEP);
  navigator_rotate(self->navigator, fabs(off) < SNAP ? self->rotation - off : self->rotation);
}

static void mark_run(Gestures *self) {
  if (g_get_monotonic_time() - self->last_move > RUN_MICROSECONDS ||
      navigator_can_step(self->navigator, 1))
    navigator_mark(self->navigator);
  self->last_move = g_get_monotonic_time();
}

static void pan(const Gestures *self, double right, double lower) {
  if (preview_is_actual(self->preview))
    preview_scroll(self->preview, right, lower);
  else
    navigator_pan(self->navigator, right, lower);
}

static Tool tool_for(const Gestures *self, const GdkEventButton *event) {
  const gboolean primary = event->button == GDK_BUTTON_PRIMARY;
  if (preview_is_actual(self->preview))
    return TOOL_PAN;
  if (primary && (*self->tool == TOOL_TURN || (event->state & DESKTOP_CONTROL)))
    return TOOL_TURN;
  if (event->button == GDK_BUTTON_SECONDARY || (event->state & GDK_SHIFT_MASK))
    return TOOL_BOX;
  return primary ? *self->tool : TOOL_PAN;
}

static gboolean on_press(GtkWidget *area, const GdkEventButton *event, Gestures *self) {
  enum { BUTTON_BACK = 8, BUTTON_FORWARD = 9 };
  gtk_widget_grab_focus(area);
  if (event->type != GDK_BUTTON_PRESS || model_is_locked(self->form->model))
    return GDK_EVENT_STOP;
  if (event->button == BUTTON_BACK || event->button == BUTTON_FORWARD) {
    command_run(self->form, event->button == BUTTON_BACK ? "back" : "forward");
    return GDK_EVENT_STOP;
  }
  self->drag = tool_for(self, event);
  self->dragging = TRUE;
  self->moved = FALSE;
  self->x = event->x;
  self->y = event->y;
  self->rotation = model_shown(self->form->model)->rotation;
  preview_show_rotation(self->preview, self->drag == TOOL_ROTATE);
  return GDK_EVENT_STOP;
}

static gboolean on_motion(Gestures *self, const GdkEventMotion *event) {
  if (!self->dragging)
    return GDK_EVENT_STOP;
  if (self->drag == TOOL_BOX) {
    preview_outline(self->preview,
                    &(GdkRectangle){(int)MIN(self->x, event->x), (int)MIN(self->y, event->y),
                                    (int)fabs(event->x - self->x), (int)fabs(event->y - self->y)});
    return GDK_EVENT_STOP;
  }
  const double right = across(self, event->x) - across(self, self->x);
  const double lower = down(self, event->y) - down(self, self->y);
  if (!self->moved && !preview_is_actual(self->preview))
    navigator_mark(self->navigator);
  self->moved = TRUE;
  if (self->drag == TOOL_TURN)
    turn(self, right, lower, event->state);
  else if (self->drag == TOOL_ROTATE)
    rotate(self, event->x, event->y);
  else
    pan(self, right, lower);
  self->x = event->x;
  self->y = event->y;
  return GDK_EVENT_STOP;
}

static gboolean on_release(Gestures *self, const GdkEventButton *event) {
  if (self->dragging && self->drag == TOOL_BOX &&
      MAX(fabs(event->x - self->x), fabs(event->y - self->y)) >= LEAST_BOX) {
    navigator_mark(self->navigator);
    navigator_frame(self->navigator, across(self, self->x), down(self, self->y),
                    across(self, event->x), down(self, event->y));
  }
  end_drag(self);
  return GDK_EVENT_STOP;
}

static gboolean on_scroll(Gestures *self, const GdkEventScroll *event) {
  double steps = event->direction == GDK_SCROLL_SMOOTH
                     ? -event->delta_y
                     : (event->direction == GDK_SCROLL_UP) - (event->direction == GDK_SCROLL_DOWN);
  if (preview_is_actual(self->preview)) {
    pan(self, 0, KEY_PAN * steps);
  } else if (steps != 0 && !model_is_locked(self->form->model)) {
    mark_run(self);
    navigator_zoom(self->navigator, pow(WHEEL_FACTOR, steps), across(self, event->x),
                   down(self, event->y));
  }
  return GDK_EVENT_STOP;
}

static const struct {
  guint key;
  const char *command;
} KEYS[] = {{GDK_KEY_plus, "zoom-in"},
            {GDK_KEY_equal, "zoom-in"},
            {GDK_KEY_KP_Add, "zoom-in"},
            {GDK_KEY_minus, "zoom-out"},
            {GDK_KEY_KP_Subtract, "zoom-out"},
            {GDK_KEY_Home, "reset-view"},
            {GDK_KEY_0, "reset-view"},
            {GDK_KEY_End, "fit"},
            {GDK_KEY_1, "actual"},
            {GDK_KEY_f, "find-places"},
            {GDK_KEY_g, "guides"},
            {GDK_KEY_h, "flip-across"},
            {GDK_KEY_v, "flip-down"}};

static gboolean on_key(Gestures *self, const GdkEventKey *event) {
  const guint key = gdk_keyval_to_lower(event->keyval);
  const int right = (key == GDK_KEY_Left) - (key == GDK_KEY_Right);
  const int lower = (key == GDK_KEY_Up) - (key == GDK_KEY_Down);
  const gboolean shift = (event->state & GDK_SHIFT_MASK) != 0;
  const gboolean control = (event->state & DESKTOP_CONTROL) != 0;
  if (model_is_locked(self->form->model) || (event->state & GDK_MOD1_MASK))
    return GDK_EVENT_PROPAGATE;
  for (gsize i = 0; i < G_N_ELEMENTS(KEYS) && !control; i++)
    if (key == KEYS[i].key) {
      command_run(self->form, KEYS[i].command);
      return GDK_EVENT_STOP;
    }
  if (right || lower || key == GDK_KEY_r)
    mark_run(self);
  if ((right || lower) && control)
    turn(self, -KEY_PAN * right, -KEY_PAN * lower, event->state);
  else if (right || lower)
    pan(self, KEY_PAN * right, KEY_PAN * lower);
  else if (key == GDK_KEY_r)
    navigator_rotate(self->navigator,
                     model_shown(self->form->model)->rotation + (shift ? -1 : 1) * ROTATION_STEP);
  else if (key == GDK_KEY_BackSpace)
    command_run(self->form, shift ? "forward" : "back");
  else
    return GDK_EVENT_PROPAGATE;
  return GDK_EVENT_STOP;
}

static void on_destroy(Gestures *self) {
  g_clear_handle_id(&self->idle, g_source_remove);
}

void gestures_connect(Form *form, Preview *preview, Navigator *navigator, const Tool *tool) {
  Gestures *self = form_add_part(form, sizeof *self, refresh);
  *self = (Gestures){form, preview, navigator, tool};
  GtkWidget *area = preview_widget(preview);
  gtk_widget_set_can_focus(area, TRUE);
  gtk_widget_add_events(area, GDK_BUTTON_PRESS_MASK | GDK_BUTTON_RELEASE_MASK |
                                  GDK_BUTTON_MOTION_MASK | GDK_SCROLL_MASK |
                                  GDK_SMOOTH_SCROLL_MASK | GDK_KEY_PRESS_MASK);
  g_signal_connect(area, "button-press-event", G_CALLBACK(on_press), self);
  g_signal_connect_swapped(area, "motion-notify-event", G_CALLBACK(on_motion), self);
  g_signal_connect_swapped(area, "button-release-event", G_CALLBACK(on_release), self);
  g_signal_connect_swapped(area, "scroll-event", G_CALLBACK(on_scroll), self);
  g_signal_connect_swapped(area, "key-press-event", G_CALLBACK(on_key), self);
  g_signal_connect_swapped(area, "destroy", G_CALLBACK(on_destroy), self);
}
