/* A GTK module that tells the window tests where the dialog's controls are, by their accessible
 * names. It listens on the abstract socket "buddhabrot-" and the process's id. A request is the
 * number of a control to scroll into view, or -1. The answer has a line for each control that
 * shows, with tabs between its fields, and comes once all input so far has been handled. */
#include <glib-unix.h>
#include <gtk/gtk.h>
#include <sys/socket.h>
#include <sys/un.h>

G_MODULE_EXPORT void gtk_module_init(void);

/* Long enough for a layout that is due. */
enum { WAIT_MILLISECONDS = 35 };

static gboolean is_control(GtkWidget *widget) {
  return GTK_IS_BUTTON(widget) || GTK_IS_COMBO_BOX(widget) || GTK_IS_SCALE(widget) ||
         GTK_IS_ENTRY(widget) || GTK_IS_MENU_ITEM(widget) || GTK_IS_DRAWING_AREA(widget) ||
         GTK_IS_LABEL(widget);
}

// NOLINTNEXTLINE(misc-no-recursion): as deep as the dialog
static void collect(GtkWidget *widget, gpointer controls) {
  if (!gtk_widget_get_mapped(widget) || GTK_IS_SEPARATOR_MENU_ITEM(widget))
    return;
  if (is_control(widget) || GTK_IS_LIST_BOX_ROW(widget))
    g_ptr_array_add(controls, widget);
  if (!is_control(widget) && GTK_IS_CONTAINER(widget))
    gtk_container_forall(GTK_CONTAINER(widget), collect, controls);
}

static GPtrArray *all_controls(void) {
  GPtrArray *controls = g_ptr_array_new();
  g_autoptr(GList) windows = gtk_window_list_toplevels();
  for (const GList *item = windows; item; item = item->next)
    if (gtk_window_get_type_hint(item->data) != GDK_WINDOW_TYPE_HINT_TOOLTIP)
      collect(item->data, controls);
  return controls;
}

static char *text_of(GtkWidget *widget) {
  GtkWidget *child = GTK_IS_BIN(widget) ? gtk_bin_get_child(GTK_BIN(widget)) : NULL;
  if (GTK_IS_COMBO_BOX_TEXT(widget))
    return gtk_combo_box_text_get_active_text(GTK_COMBO_BOX_TEXT(widget));
  if (!GTK_IS_CELL_VIEW(child))
    return g_strdup(GTK_IS_ENTRY(widget) ? gtk_entry_get_text(GTK_ENTRY(widget)) : "");
  GtkTreeModel *rows = gtk_cell_view_get_model(GTK_CELL_VIEW(child));
  g_autoptr(GtkTreePath) path = gtk_cell_view_get_displayed_row(GTK_CELL_VIEW(child));
  GtkTreeIter row;
  char *text = NULL;
  if (path && gtk_tree_model_get_iter(rows, &row, path))
    gtk_tree_model_get(rows, &row, 0, &text, -1);
  return text;
}

static void append_text(GString *out, const char *text) {
  g_autofree char *line = g_strdelimit(g_strdup(text ? text : ""), "\t\n", ' ');
  g_string_append_printf(out, "%s\t", line);
}

static void describe(GtkWidget *widget, gpointer out) {
  GtkWidget *window = gtk_widget_get_toplevel(widget);
  GtkWidget *parent = gtk_widget_get_parent(widget);
  AtkObject *accessible = gtk_widget_get_accessible(widget);
  g_autofree char *text = text_of(widget);
  const char *name = atk_object_get_name(accessible);
  int at[2] = {0};
  gtk_widget_translate_coordinates(widget, window, 0, 0, &at[0], &at[1]);
  gdk_window_get_root_coords(gtk_widget_get_window(window), at[0], at[1], &at[0], &at[1]);
  append_text(out, GTK_IS_MENU_ITEM(widget) && text && *text ? text : name);
  append_text(out, GTK_IS_NOTEBOOK(parent)   ? "page tab"
                   : GTK_IS_EXPANDER(parent) ? "expander"
                                             : atk_role_get_name(atk_object_get_role(accessible)));
  append_text(out, text);
  g_string_append_printf(
      out, "%d\t%d\t%d\t%d\t%d\t%d\t%d\n", at[0], at[1], gtk_widget_get_allocated_width(widget),
      gtk_widget_get_allocated_height(widget), gtk_widget_is_sensitive(widget),
      GTK_IS_TOGGLE_BUTTON(widget) && gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(widget)),
      gtk_widget_get_can_focus(widget));
}

static void reveal(GtkWidget *widget) {
  GtkWidget *viewport = gtk_widget_get_ancestor(widget, GTK_TYPE_VIEWPORT);
  int x = 0;
  int y = 0;
  if (!viewport ||
      !gtk_widget_translate_coordinates(widget, gtk_bin_get_child(GTK_BIN(viewport)), 0, 0, &x, &y))
    return;
  const int border =
      (int)gtk_container_get_border_width(GTK_CONTAINER(gtk_bin_get_child(GTK_BIN(viewport))));
  gtk_adjustment_clamp_page(gtk_scrollable_get_hadjustment(GTK_SCROLLABLE(viewport)), x,
                            x + gtk_widget_get_allocated_width(widget));
  gtk_adjustment_clamp_page(gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(viewport)), y + border,
                            y + border + gtk_widget_get_allocated_height(widget));
}

static gboolean answer(gpointer data) {
  const int connection = *(const int *)data;
  g_autoptr(GPtrArray) controls = all_controls();
  g_autoptr(GString) out = g_string_new(NULL);
  g_ptr_array_foreach(controls, (GFunc)(void (*)(void))describe, out);
  send(connection, out->str, out->len, MSG_NOSIGNAL);
  close(connection);
  return G_SOURCE_REMOVE;
}

static gboolean on_request(int listener, G_GNUC_UNUSED GIOCondition condition,
                           G_GNUC_UNUSED gpointer data) {
  const int connection = accept(listener, NULL, NULL);
  char request[16] = "";
  if (connection < 0 || read(connection, request, sizeof request - 1) < 0)
    return G_SOURCE_CONTINUE;
  g_autoptr(GPtrArray) controls = all_controls();
  const guint64 wanted = g_ascii_strtoll(request, NULL, 10);
  if (wanted < controls->len)
    reveal(controls->pdata[wanted]);
  gdk_display_sync(gdk_display_get_default());
  g_timeout_add_full(G_PRIORITY_DEFAULT_IDLE, WAIT_MILLISECONDS, answer,
                     g_memdup2(&connection, sizeof connection), g_free);
  return G_SOURCE_CONTINUE;
}

/* GIMP 3 and its other plug-ins load the module too. */
void gtk_module_init(void) {
  g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
  struct sockaddr_un address = {AF_UNIX};
  const int length =
      g_snprintf(address.sun_path + 1, sizeof address.sun_path - 1, "buddhabrot-%d", getpid());
  if (!g_str_has_suffix(program, "/buddhabrot"))
    return;
  const int listener = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
  if (listener >= 0 &&
      bind(listener, (const struct sockaddr *)&address,
           offsetof(struct sockaddr_un, sun_path) + 1 + length) == 0 &&
      listen(listener, 4) == 0)
    g_unix_fd_add(listener, G_IO_IN, on_request, NULL);
}
