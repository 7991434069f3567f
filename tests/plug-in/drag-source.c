/* A window from which the file that is its argument can be dragged, as from a file manager. */
#include <gtk/gtk.h>

static void give(char *uri, G_GNUC_UNUSED GdkDragContext *context, GtkSelectionData *data) {
  gtk_selection_data_set_uris(data, (char *[]){uri, NULL});
}

int main(int argc, char **argv) {
  gtk_init(&argc, &argv);
  g_autofree char *uri = g_filename_to_uri(argv[1], NULL, NULL);
  GtkWidget *button = gtk_button_new();
  GtkWidget *window = g_object_new(GTK_TYPE_WINDOW, "title", "Files", "child", button, NULL);
  gtk_drag_source_set(button, GDK_BUTTON1_MASK, NULL, 0, GDK_ACTION_COPY);
  gtk_drag_source_add_uri_targets(button);
  g_signal_connect_swapped(button, "drag-data-get", G_CALLBACK(give), uri);
  gtk_window_set_keep_above(GTK_WINDOW(window), TRUE);
  gtk_window_move(GTK_WINDOW(window), 0, 0);
  gtk_widget_show_all(window);
  gtk_main();
  return 0;
}
