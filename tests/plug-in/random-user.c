/* A GTK module that works the dialog's controls in a seeded random order, and then cancels it.
 * RANDOM_USER holds the seed, the number of steps, 1 if Apply may be pressed, and a folder. Each
 * step is noted in that folder's steps.txt before it is taken. */
#include <glib/gstdio.h>
#include <gtk/gtk.h>
#include <stdlib.h>

G_MODULE_EXPORT void gtk_module_init(void);

static GRand *dice;
static FILE *notes;
static int steps_left;
static gboolean may_apply;

static int roll(int sides) {
  return g_rand_int_range(dice, 0, sides);
}

static void note(const char *what, GtkWidget *widget) {
  const char *name = widget ? atk_object_get_name(gtk_widget_get_accessible(widget)) : NULL;
  (void)fprintf(notes, "%s %s\n", what, name ? name : "");
  (void)fflush(notes);
}

static gboolean is_button(GtkWidget *widget, const char *label) {
  return GTK_IS_BUTTON(widget) && g_strcmp0(gtk_button_get_label(GTK_BUTTON(widget)), label) == 0;
}

// NOLINTNEXTLINE(misc-no-recursion): as deep as the dialog
static void collect(GtkWidget *widget, gpointer controls) {
  if (!gtk_widget_get_mapped(widget) || !gtk_widget_is_sensitive(widget))
    return;
  const gboolean is_control = GTK_IS_BUTTON(widget) || GTK_IS_COMBO_BOX(widget) ||
                              GTK_IS_SCALE(widget) || GTK_IS_ENTRY(widget) ||
                              GTK_IS_DRAWING_AREA(widget) || GTK_IS_LIST_BOX(widget);
  if (GTK_IS_EXPANDER(widget))
    gtk_expander_set_expanded(GTK_EXPANDER(widget), TRUE);
  /* Of the many pictures in a strip or a grid, a few stand for all. */
  const gboolean is_tile =
      gtk_style_context_has_class(gtk_widget_get_style_context(widget), "tile");
  if ((is_control || GTK_IS_NOTEBOOK(widget)) && (!is_tile || roll(12) == 0) &&
      !is_button(widget, "_Help") && !is_button(widget, "Time the devices…"))
    g_ptr_array_add(controls, widget);
  if (!is_control && GTK_IS_CONTAINER(widget))
    gtk_container_forall(GTK_CONTAINER(widget), collect, controls);
}

static GtkWidget *find_button(const GPtrArray *controls, const char *label) {
  for (guint i = 0; i < controls->len; i++)
    if (is_button(controls->pdata[i], label))
      return controls->pdata[i];
  return NULL;
}

static void type_into(GtkEntry *entry) {
  static const char *const TEXTS[] = {
      "0",     "1",    "2",        "3",     "7",        "40",        "0.3",       "0,5",
      "-1",    "1e-4", "1e99",     "",      "auto",     "what?",     "1x1",       "64x48",
      "3x700", "A6",   "0.3+0.2i", "z^3+c", "c*sin(z)", "z^2+a*p+c", "#000:#f80", "gold"};
  const char *text = TEXTS[roll(G_N_ELEMENTS(TEXTS))];
  note(text, NULL);
  gtk_entry_set_text(entry, text);
  if (roll(2))
    gtk_widget_activate(GTK_WIDGET(entry));
}

static void choose_from(GtkMenu *menu) {
  g_autoptr(GList) items = gtk_container_get_children(GTK_CONTAINER(menu));
  GtkWidget *item = g_list_nth_data(items, roll((int)g_list_length(items)));
  note("choose", item);
  if (gtk_widget_is_sensitive(item) && gtk_widget_get_visible(item))
    gtk_menu_item_activate(GTK_MENU_ITEM(item));
}

static void send(GtkWidget *widget, GdkEvent event) {
  GdkEvent *whole = gdk_event_new(event.type);
  *whole = event;
  whole->any.window = g_object_ref(gtk_widget_get_window(widget));
  gdk_event_set_device(
      whole, gdk_seat_get_pointer(gdk_display_get_default_seat(gdk_display_get_default())));
  gtk_widget_event(widget, whole);
  gdk_event_free(whole);
}

static void handle_area(GtkWidget *area) {
  static const guint KEYS[] = {GDK_KEY_1,    GDK_KEY_plus, GDK_KEY_minus, GDK_KEY_Left,
                               GDK_KEY_Home, GDK_KEY_h,    GDK_KEY_r,     GDK_KEY_Delete};
  static const guint HELD[] = {0, 0, GDK_SHIFT_MASK, GDK_CONTROL_MASK};
  double x[2];
  double y[2];
  for (int i = 0; i < 2; i++) {
    x[i] = roll(gtk_widget_get_allocated_width(area));
    y[i] = roll(gtk_widget_get_allocated_height(area));
  }
  const guint held = HELD[roll(G_N_ELEMENTS(HELD))];
  const int way = roll(3);
  if (way == 0) {
    send(area, (GdkEvent){.key = {GDK_KEY_PRESS, .state = held,
                                  .keyval = KEYS[roll(G_N_ELEMENTS(KEYS))]}});
  } else if (way == 1) {
    send(area, (GdkEvent){.scroll = {GDK_SCROLL, .x = x[0], .y = y[0], .direction = roll(2)}});
  } else {
    send(area, (GdkEvent){
                   .button = {GDK_BUTTON_PRESS, .x = x[0], .y = y[0], .state = held, .button = 1}});
    send(area, (GdkEvent){.motion = {GDK_MOTION_NOTIFY, .x = x[1], .y = y[1],
                                     .state = held | GDK_BUTTON1_MASK}});
    send(area, (GdkEvent){.button = {GDK_BUTTON_RELEASE, .x = x[1], .y = y[1], .button = 1}});
  }
}

/* No user can click a button that is scrolled out of sight. Its popover would take all events
 * without being shown. */
static void open_popover(GtkMenuButton *button) {
  GtkWidget *popover = GTK_WIDGET(gtk_menu_button_get_popover(button));
  gtk_button_clicked(GTK_BUTTON(button));
  if (!gtk_widget_get_realized(popover)) {
    note("out of sight", NULL);
    gtk_widget_hide(popover);
  }
}

static void work(GtkWidget *widget) {
  note(G_OBJECT_TYPE_NAME(widget), widget);
  if (GTK_IS_NOTEBOOK(widget)) {
    gtk_notebook_set_current_page(GTK_NOTEBOOK(widget),
                                  roll(gtk_notebook_get_n_pages(GTK_NOTEBOOK(widget))));
  } else if (GTK_IS_COMBO_BOX(widget)) {
    GtkTreeModel *choices = gtk_combo_box_get_model(GTK_COMBO_BOX(widget));
    gtk_combo_box_set_active(GTK_COMBO_BOX(widget),
                             roll(gtk_tree_model_iter_n_children(choices, NULL)));
  } else if (GTK_IS_SCALE(widget)) {
    GtkAdjustment *range = gtk_range_get_adjustment(GTK_RANGE(widget));
    gtk_adjustment_set_value(range, g_rand_double_range(dice, gtk_adjustment_get_lower(range),
                                                        gtk_adjustment_get_upper(range)));
  } else if (GTK_IS_ENTRY(widget)) {
    type_into(GTK_ENTRY(widget));
  } else if (GTK_IS_LIST_BOX(widget)) {
    GtkListBoxRow *row = gtk_list_box_get_row_at_index(GTK_LIST_BOX(widget), roll(40));
    if (row) {
      gtk_widget_grab_focus(GTK_WIDGET(row));
      gtk_widget_activate(GTK_WIDGET(row));
    }
  } else if (GTK_IS_DRAWING_AREA(widget)) {
    handle_area(widget);
  } else if (GTK_IS_MENU_BUTTON(widget) && gtk_menu_button_get_popup(GTK_MENU_BUTTON(widget))) {
    choose_from(gtk_menu_button_get_popup(GTK_MENU_BUTTON(widget)));
  } else if (GTK_IS_MENU_BUTTON(widget) && gtk_menu_button_get_popover(GTK_MENU_BUTTON(widget))) {
    open_popover(GTK_MENU_BUTTON(widget));
  } else {
    gtk_button_clicked(GTK_BUTTON(widget));
  }
}

/* Refused text would keep every render from starting, and the same page would hide most controls,
 * so undoing and turning the page come more often than the rest. */
static GtkWidget *pick(const GPtrArray *controls) {
  const int way = roll(12);
  for (guint i = 0; way < 4 && i < controls->len; i++) {
    GtkWidget *widget = controls->pdata[i];
    const char *name = atk_object_get_name(gtk_widget_get_accessible(widget));
    if (way < 2 ? GTK_IS_NOTEBOOK(widget)
                : g_strcmp0(name, way == 2 ? "1:1" : "Undo (Ctrl+Z)") == 0)
      return widget;
  }
  return controls->pdata[roll((int)controls->len)];
}

/* The dialog, or a window that it has opened over itself; NULL before it shows. */
static GtkWidget *front_window(void) {
  g_autoptr(GList) windows = gtk_window_list_toplevels();
  GtkWidget *front = NULL;
  for (const GList *item = windows; item; item = item->next)
    if (gtk_widget_get_mapped(item->data) &&
        (GTK_IS_DIALOG(item->data) ||
         (!front && g_strcmp0(gtk_window_get_role(item->data), "gimp-buddhabrot") == 0)))
      front = item->data;
  return front;
}

/* The next step is due before this one is taken, which may wait for an answer. Now and then it
 * pauses, for a render to get somewhere. */
static gboolean step(G_GNUC_UNUSED gpointer unused) {
  g_timeout_add(roll(12) ? roll(40) : 900, step, NULL);
  GtkWidget *window = front_window();
  if (!window || gtk_main_level() == 0)
    return G_SOURCE_REMOVE;
  if (GTK_IS_DIALOG(window)) {
    gtk_dialog_response(GTK_DIALOG(window),
                        GTK_IS_MESSAGE_DIALOG(window) ? GTK_RESPONSE_ACCEPT : GTK_RESPONSE_CANCEL);
    return G_SOURCE_REMOVE;
  }
  g_autoptr(GPtrArray) controls = g_ptr_array_new();
  collect(window, controls);
  GtkWidget *cancel = find_button(controls, "_Cancel");
  cancel = cancel ? cancel : find_button(controls, "_Close");
  if (!cancel) /* The layers are being made. */
    return G_SOURCE_REMOVE;
  if (steps_left-- <= 0) {
    note("done", NULL);
    gtk_button_clicked(GTK_BUTTON(cancel));
    return G_SOURCE_REMOVE;
  }
  GtkWidget *apply = find_button(controls, "_Apply");
  GtkWidget *stop = find_button(controls, "Stop and _Keep");
  GtkWidget *widget = stop && roll(4) == 0                  ? stop
                      : may_apply && apply && roll(30) == 0 ? apply
                                                            : pick(controls);
  if (!is_button(widget, "_OK") && (widget != cancel || stop) && (widget != apply || may_apply))
    work(widget);
  return G_SOURCE_REMOVE;
}

/* GIMP 3 and its other plug-ins load the module too. */
void gtk_module_init(void) {
  g_auto(GStrv) orders = g_strsplit(g_getenv("RANDOM_USER"), " ", 4);
  g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
  if (!g_str_has_suffix(program, "/buddhabrot") || g_chdir(orders[3]) != 0)
    return;
  dice = g_rand_new_with_seed(strtol(orders[0], NULL, 10));
  steps_left = (int)strtol(orders[1], NULL, 10);
  may_apply = g_str_equal(orders[2], "1");
  notes = g_fopen("steps.txt", "w");
  g_timeout_add(500, step, NULL);
}
