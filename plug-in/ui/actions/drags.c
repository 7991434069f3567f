#include "ui/actions/drags.h"

enum { ANY_BUTTON = GDK_BUTTON1_MASK | GDK_BUTTON2_MASK | GDK_BUTTON3_MASK };

static void take_back(const Form *form) {
  History *history = model_history(form->model);
  model_finish_edits(form->model);
  history_cancel_gesture(history);
  model_go(form->model, history_position(history));
}

/* After Esc, the dragged widget sees no more motion, and what it does on release is undone too. */
static void handle(GdkEvent *event, gpointer data) {
  Form *form = data;
  History *history = model_history(form->model);
  const GdkEventType type = event->type;
  if (type == GDK_KEY_PRESS && event->key.keyval == GDK_KEY_Escape &&
      (event->key.state & ANY_BUTTON)) {
    form->drag_dropped = TRUE;
    take_back(form);
    history_begin_gesture(history);
    return;
  }
  /* A release may have gone to a menu or another program. */
  if (type == GDK_BUTTON_PRESS || (type == GDK_KEY_PRESS && !(event->key.state & ANY_BUTTON)) ||
      (type == GDK_MOTION_NOTIFY && !(event->motion.state & ANY_BUTTON))) {
    form->drag_dropped = FALSE;
    history_end_gesture(history);
  }
  if (type == GDK_BUTTON_PRESS)
    history_begin_gesture(history);
  if (type != GDK_MOTION_NOTIFY || !form->drag_dropped)
    gtk_main_do_event(event);
  if (type == GDK_BUTTON_RELEASE && form->drag_dropped)
    take_back(form);
  if (type == GDK_BUTTON_RELEASE)
    history_end_gesture(history);
}

static void pass_on(GdkEvent *event, G_GNUC_UNUSED gpointer data) {
  gtk_main_do_event(event);
}

void drags_watch(Form *form) {
  gdk_event_handler_set(form ? handle : pass_on, form, NULL);
}
