#include "ui/navigation.h"

#include "base/error.h"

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
  GtkWidget *back, *forward, *box_mode;
  enum { IDLE, PRESSED, PANNING, BOXING } drag;
  double x, y; /* where the box began, or the pointer last was */
  gint64 last_move;
} Navigation;

static void refresh(gpointer part) {
  Navigation *self = part;
  if (self->form->drag_dropped) {
    self->drag = IDLE;
    preview_outline(self->preview, NULL);
  }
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
  GtkWidget *area = preview_widget(self->preview);
  GdkWindow *window = gtk_widget_get_window(gtk_widget_get_toplevel(area));
  g_autoptr(GdkCursor) busy = gdk_cursor_new_from_name(gtk_widget_get_display(area), "wait");
  gdk_window_set_cursor(window, busy);
  gdk_display_flush(gtk_widget_get_display(area));
  if (!navigator_find_place(self->navigator))
    gtk_widget_error_bell(area);
  gdk_window_set_cursor(window, NULL);
}

static gboolean on_press(GtkWidget *area, const GdkEventButton *event, Navigation *self) {
  enum { BUTTON_BACK = 8, BUTTON_FORWARD = 9 };
  gtk_widget_grab_focus(area);
  if (event->type != GDK_BUTTON_PRESS)
    return GDK_EVENT_STOP;
  if (event->button == BUTTON_BACK || event->button == BUTTON_FORWARD) {
    step(self, event->button == BUTTON_BACK ? -1 : 1);
    return GDK_EVENT_STOP;
  }
  const gboolean boxes = event->button == GDK_BUTTON_SECONDARY ||
                         (event->state & (GDK_SHIFT_MASK | GDK_CONTROL_MASK)) ||
                         (event->button == GDK_BUTTON_PRIMARY &&
                          gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(self->box_mode)));
  self->drag = boxes ? BOXING : PRESSED;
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
    if (self->drag == PRESSED)
      navigator_mark(self->navigator);
    self->drag = PANNING;
    navigator_pan(self->navigator, across(self, event->x) - across(self, self->x),
                  down(self, event->y) - down(self, self->y));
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
  if (steps != 0) {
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
  if (right || lower) {
    mark_run(self);
    navigator_pan(self->navigator, KEY_PAN * right, KEY_PAN * lower);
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

GtkWidget *navigation_new(Form *form, Preview *preview, Navigator *navigator) {
  Navigation *self = form_add_part(form, sizeof *self, refresh);
  *self = (Navigation){
      form,
      preview,
      navigator,
      icon_button_new("go-previous-symbolic", _("Back (Alt+Left)"), G_CALLBACK(on_back), self),
      icon_button_new("go-next-symbolic", _("Forward (Alt+Right)"), G_CALLBACK(on_forward), self),
      gtk_toggle_button_new()};
  gtk_button_set_image(
      GTK_BUTTON(self->box_mode),
      gtk_image_new_from_icon_name("edit-select-all-symbolic", GTK_ICON_SIZE_BUTTON));
  describe(self->box_mode, _("Drag a box to zoom (or hold Shift)"), NULL);
  GtkWidget *find = gtk_button_new_with_label(_("Find a place"));
  gtk_widget_set_tooltip_text(find,
                              _("Moves to a spot nearby with something to see, such as a small "
                                "copy of the figure (F)"));
  g_signal_connect_swapped(find, "clicked", G_CALLBACK(on_find_place), self);
  GtkWidget *buttons[] = {
      self->back,
      self->forward,
      icon_button_new("zoom-out-symbolic", _("Zoom out (−)"), G_CALLBACK(on_zoom_out), self),
      icon_button_new("zoom-in-symbolic", _("Zoom in (+)"), G_CALLBACK(on_zoom_in), self),
      self->box_mode,
      icon_button_new("go-home-symbolic", _("Reset the view (Home)"), G_CALLBACK(on_reset), self),
      find};
  GtkWidget *bar = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
  gtk_style_context_add_class(gtk_widget_get_style_context(bar), GTK_STYLE_CLASS_LINKED);
  for (gsize i = 0; i < G_N_ELEMENTS(buttons); i++)
    box_add(bar, buttons[i], FALSE);
  g_signal_connect(bar, "realize", G_CALLBACK(on_realize), self);
  connect_area(self);
  return bar;
}
