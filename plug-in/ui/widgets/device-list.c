#include "ui/widgets/device-list.h"

#include "device/opencl/inventory.h"

enum { LABEL_COLUMN = 0 };

static void ask_drivers(GTask *task, G_GNUC_UNUSED gpointer list, G_GNUC_UNUSED gpointer data,
                        G_GNUC_UNUSED GCancellable *cancellable) {
  bb_cl_inventory();
  g_task_return_boolean(task, TRUE);
}

/* A device that is chosen but not there keeps its row, under which the dialog says so. */
static void show_names(GObject *list, G_GNUC_UNUSED GAsyncResult *result,
                       G_GNUC_UNUSED gpointer data) {
  GtkTreeModel *rows = gtk_combo_box_get_model(GTK_COMBO_BOX(list));
  const int chosen = gtk_combo_box_get_active(GTK_COMBO_BOX(list));
  for (int row = BB_DEVICE_FIRST + BB_MAX_DEVICES - 1; rows && row >= BB_DEVICE_FIRST; row--) {
    const BbClDevice *device = bb_cl_device_for(row);
    GtkTreeIter iter;
    if (!gtk_tree_model_iter_nth_child(rows, &iter, NULL, row))
      continue;
    g_autofree char *label =
        device ? g_strdup_printf("%d: %s", row - BB_DEVICE_OPENCL, device->name) : NULL;
    if (device)
      gtk_list_store_set(GTK_LIST_STORE(rows), &iter, LABEL_COLUMN, label, -1);
    else if (row != chosen)
      gtk_list_store_remove(GTK_LIST_STORE(rows), &iter);
  }
}

static void on_map(GtkWidget *list) {
  g_signal_handlers_disconnect_by_func(list, on_map, NULL);
  g_autoptr(GTask) task = g_task_new(list, NULL, show_names, NULL);
  g_task_run_in_thread(task, ask_drivers);
}

void device_list_name_devices(GtkWidget *list) {
  g_signal_connect(list, "map", G_CALLBACK(on_map), NULL);
}
