#include "ui/view/navigation.h"

#include "base/error.h"
#include "ui/widgets/desktop.h"

static const double WHEEL_FACTOR = 1.4;
static const double KEY_FACTOR = 2;
static const double KEY_PAN = 0.1;
/* Wheel steps and key repeats closer than this are one step of the history. */
static const gint64 RUN_MICROSECONDS = 600000;
enum { LEAST_BOX = 6 };

typedef struct {
  Form *form;
  Preview *preview;
  Navigator *navigator;
  GtkWidget *back, *forward, *box_mode, *turn_mode, *actual;
  enum { IDLE, PANNING, TURNING, BOXING } drag;
  gboolean moved;
  double x, y; /* where the box began, or the pointer last was */
  gint64 last_move;
} Navigation;

static void refresh(gpointer part) {
  Navigation *self = part;
  if (self->form->drag_dropped) {
    self->drag = IDLE;
    preview_outline(self->preview, NULL);
  }
  if (model_is_locked(self->form->model))
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(self->actual), FALSE);
  gtk_widget_set_sensitive(self->back, navigator_can_step(self->navigator, -1));
  gtk_widget_set_sensitive(self->forward, navigator_can_step(self->navigator, 1));
}

static double across(const Navigation *self, double x) {
  const GdkRectangle frame = preview_frame(self->preview);
  return (x - frame.x) / frame.width;
}

static double down(const Navigation *self, double y) {
  const GdkRectangle frame = preview_frame(self->preview);
  return (y - frame.y) / frame.height;
}

static void mark_run(Navigation *self) {
  if (g_get_monotonic_time() - self->last_move > RUN_MICROSECONDS)
    navigator_mark(self->navigator);
  self->last_move = g_get_monotonic_time();
}

static void step(Navigation *self, int direction) {
  self->last_move = 0;
  navigator_step(self->navigator, direction);
}

static void on_back(Navigation *self) {
  step(self, -1);
}

static void on_forward(Navigation *self) {
  step(self, 1);
}

static void on_zoom_in(Navigation *self) {
  navigator_mark(self->navigator);
  navigator_zoom(self->navigator, KEY_FACTOR, 0.5, 0.5);
}

static void on_zoom_out(Navigation *self) {
  navigator_mark(self->navigator);
  navigator_zoom(self->navigator, 1 / KEY_FACTOR, 0.5, 0.5);
}

static void on_reset(Navigation *self) {
  navigator_mark(self->navigator);
  model_reset_view(self->form->model);
}

static void on_find_place(Navigation *self) {
  show_busy(self->back, TRUE);
  if (!navigator_find_place(self->navigator))
    gtk_widget_error_bell(self->back);
  show_busy(self->back, FALSE);
}

static void on_fit(Navigation *self) {
  show_busy(self->back, TRUE);
  navigator_mark(self->navigator);
  if (!model_fit(self->form->model))
    gtk_widget_error_bell(self->back);
  show_busy(self->back, FALSE);
}

static gboolean is_on(GtkWidget *toggle) {
  return gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(toggle));
}

static void on_mode(GtkWidget *toggle, const Navigation *self) {
  if (is_on(toggle))
    gtk_toggle_button_set_active(
        GTK_TOGGLE_BUTTON(toggle == self->box_mode ? self->turn_mode : self->box_mode), FALSE);
}

static void on_actual(const Navigation *self) {
  preview_set_actual(self->preview, is_on(self->actual));
}

static void pan(const Navigation *self, double right, double lower) {
  if (preview_is_actual(self->preview))
    preview_scroll(self->preview, right, lower);
  else
    navigator_pan(self->navigator, right, lower);
}

static gboolean on_press(GtkWidget *area, const GdkEventButton *event, Navigation *self) {
  enum { BUTTON_BACK = 8, BUTTON_FORWARD = 9 };
  gtk_widget_grab_focus(area);
  if (event->type != GDK_BUTTON_PRESS || model_is_locked(self->form->model))
    return GDK_EVENT_STOP;
  if (event->button == BUTTON_BACK || event->button == BUTTON_FORWARD) {
    step(self, event->button == BUTTON_BACK ? -1 : 1);
    return GDK_EVENT_STOP;
  }
  const gboolean primary = event->button == GDK_BUTTON_PRIMARY;
  const gboolean turns = primary && (is_on(self->turn_mode) || (event->state & DESKTOP_CONTROL));
  const gboolean boxes = event->button == GDK_BUTTON_SECONDARY || (event->state & GDK_SHIFT_MASK) ||
                         (primary && is_on(self->box_mode));
  self->drag = preview_is_actual(self->preview) ? PANNING
               : turns                          ? TURNING
               : boxes                          ? BOXING
                                                : PANNING;
  self->moved = FALSE;
  self->x = event->x;
  self->y = event->y;
  return GDK_EVENT_STOP;
}

static gboolean on_motion(Navigation *self, const GdkEventMotion *event) {
  if (self->drag == BOXING) {
    preview_outline(self->preview,
                    &(GdkRectangle){(int)MIN(self->x, event->x), (int)MIN(self->y, event->y),
                                    (int)fabs(event->x - self->x), (int)fabs(event->y - self->y)});
  } else if (self->drag != IDLE) {
    const double right = across(self, event->x) - across(self, self->x);
    const double lower = down(self, event->y) - down(self, self->y);
    if (!self->moved && !preview_is_actual(self->preview))
      navigator_mark(self->navigator);
    self->moved = TRUE;
    if (self->drag == TURNING)
      navigator_turn(self->navigator, right, lower, (event->state & GDK_SHIFT_MASK) != 0);
    else
      pan(self, right, lower);
    self->x = event->x;
    self->y = event->y;
  }
  return GDK_EVENT_STOP;
}

static gboolean on_release(Navigation *self, const GdkEventButton *event) {
  if (self->drag == BOXING &&
      MAX(fabs(event->x - self->x), fabs(event->y - self->y)) >= LEAST_BOX) {
    navigator_mark(self->navigator);
    navigator_frame(self->navigator, across(self, self->x), down(self, self->y),
                    across(self, event->x), down(self, event->y));
  }
  self->drag = IDLE;
  preview_outline(self->preview, NULL);
  return GDK_EVENT_STOP;
}

static gboolean on_scroll(Navigation *self, const GdkEventScroll *event) {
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

static gboolean on_key(Navigation *self, const GdkEventKey *event) {
  const guint key = event->keyval;
  const int right = (key == GDK_KEY_Left) - (key == GDK_KEY_Right);
  const int lower = (key == GDK_KEY_Up) - (key == GDK_KEY_Down);
  if (model_is_locked(self->form->model) || (event->state & GDK_MOD1_MASK))
    return GDK_EVENT_PROPAGATE;
  if (right || lower) {
    mark_run(self);
    if (event->state & DESKTOP_CONTROL)
      navigator_turn(self->navigator, -KEY_PAN * right, -KEY_PAN * lower,
                     (event->state & GDK_SHIFT_MASK) != 0);
    else
      pan(self, KEY_PAN * right, KEY_PAN * lower);
  } else if (key == GDK_KEY_1) {
    gtk_button_clicked(GTK_BUTTON(self->actual));
  } else if (key == GDK_KEY_End) {
    on_fit(self);
  } else if (key == GDK_KEY_plus || key == GDK_KEY_equal || key == GDK_KEY_KP_Add) {
    on_zoom_in(self);
  } else if (key == GDK_KEY_minus || key == GDK_KEY_KP_Subtract) {
    on_zoom_out(self);
  } else if (key == GDK_KEY_Home || key == GDK_KEY_0) {
    on_reset(self);
  } else if (key == GDK_KEY_f || key == GDK_KEY_F) {
    on_find_place(self);
  } else if (key == GDK_KEY_BackSpace) {
    step(self, event->state & GDK_SHIFT_MASK ? 1 : -1);
  } else {
    return GDK_EVENT_PROPAGATE;
  }
  return GDK_EVENT_STOP;
}

static void connect_area(Navigation *self) {
  GtkWidget *area = preview_widget(self->preview);
  gtk_widget_set_can_focus(area, TRUE);
  gtk_widget_add_events(area, GDK_BUTTON_PRESS_MASK | GDK_BUTTON_RELEASE_MASK |
                                  GDK_BUTTON_MOTION_MASK | GDK_SCROLL_MASK |
                                  GDK_SMOOTH_SCROLL_MASK | GDK_KEY_PRESS_MASK);
  g_signal_connect(area, "button-press-event", G_CALLBACK(on_press), self);
  g_signal_connect_swapped(area, "motion-notify-event", G_CALLBACK(on_motion), self);
  g_signal_connect_swapped(area, "button-release-event", G_CALLBACK(on_release), self);
  g_signal_connect_swapped(area, "scroll-event", G_CALLBACK(on_scroll), self);
  g_signal_connect_swapped(area, "key-press-event", G_CALLBACK(on_key), self);
}

/* The accelerators work wherever the focus is, once the bar is in a window. */
static void on_realize(GtkWidget *bar, const Navigation *self) {
  g_autoptr(GtkAccelGroup) group = gtk_accel_group_new();
  gtk_window_add_accel_group(GTK_WINDOW(gtk_widget_get_toplevel(bar)), group);
  gtk_widget_add_accelerator(self->back, "clicked", group, GDK_KEY_Left, GDK_MOD1_MASK, 0);
  gtk_widget_add_accelerator(self->forward, "clicked", group, GDK_KEY_Right, GDK_MOD1_MASK, 0);
}

static GtkWidget *mode_new(Navigation *self, const char *icon, const char *name) {
  GtkWidget *toggle = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "focus-on-click", FALSE, "image",
                                   gtk_image_new_from_icon_name(icon, GTK_ICON_SIZE_BUTTON), NULL);
  describe(toggle, name, NULL);
  g_signal_connect(toggle, "toggled", G_CALLBACK(on_mode), self);
  return form_add_mode(self->form, toggle);
}

GtkWidget *navigation_new(Form *form, Preview *preview, Navigator *navigator) {
  Navigation *self = form_add_part(form, sizeof *self, refresh);
  self->form = form;
  *self = (Navigation){
      form,
      preview,
      navigator,
      icon_button_new("go-previous-symbolic", _("Back (Alt+Left)"), G_CALLBACK(on_back), self),
      icon_button_new("go-next-symbolic", _("Forward (Alt+Right)"), G_CALLBACK(on_forward), self),
      mode_new(self, "edit-select-all-symbolic", _("Drag a box to zoom (or hold Shift)")),
      mode_new(self, "object-rotate-right-symbolic",
               _("Drag to turn in four dimensions (or hold Ctrl). Shift turns the other way.")),
      form_add_mode(form, gtk_toggle_button_new_with_label("1:1"))};
  describe(self->actual, "1:1",
           _("Runs the real render and shows its pixels, to judge the grain (1)"));
  g_signal_connect_swapped(self->actual, "toggled", G_CALLBACK(on_actual), self);
  GtkWidget *buttons[] = {
      self->back,
      self->forward,
      icon_button_new("zoom-out-symbolic", _("Zoom out (−)"), G_CALLBACK(on_zoom_out), self),
      icon_button_new("zoom-in-symbolic", _("Zoom in (+)"), G_CALLBACK(on_zoom_in), self),
      self->box_mode,
      self->turn_mode,
      icon_button_new("go-home-symbolic", _("Reset the view (Home)"), G_CALLBACK(on_reset), self),
      button_new(_("Fit"), _("Frames the whole figure, whatever its turns and formula (End)"),
                 G_CALLBACK(on_fit), self),
      button_new(_("Find a place"),
                 _("Moves to a spot nearby with something to see, such as a small "
                   "copy of the figure (F)"),
                 G_CALLBACK(on_find_place), self),
      self->actual};
  GtkWidget *bar = linked_box_new();
  for (gsize i = 0; i < G_N_ELEMENTS(buttons); i++)
    box_add(bar, buttons[i], FALSE);
  g_signal_connect(bar, "realize", G_CALLBACK(on_realize), self);
  connect_area(self);
  return bar;
}
