#include "ui/actions/benchmark.h"

#include "base/error.h"
#include "explore/benchmark.h"
#include "ui/widgets/commands.h"

typedef struct {
  Preview *preview;
  GtkWidget *button;
} Button;

/* Its task owns it. */
typedef struct {
  BbHalt halt;
  GtkWidget *dialog, *table; /* until the dialog is closed */
} Run;

static void run_benchmark(GTask *task, G_GNUC_UNUSED gpointer object, gpointer data,
                          G_GNUC_UNUSED GCancellable *cancellable) {
  g_task_return_pointer(task, bb_benchmark(&((const Run *)data)->halt, &(gboolean){0}), g_free);
}

static void on_done(G_GNUC_UNUSED GObject *object, GAsyncResult *result, gpointer data) {
  const Run *run = data;
  g_autofree char *table = g_task_propagate_pointer(G_TASK(result), NULL);
  if (!run->dialog)
    return;
  gtk_label_set_text(GTK_LABEL(run->table), table);
  gtk_dialog_set_response_sensitive(GTK_DIALOG(run->dialog), GTK_RESPONSE_APPLY, TRUE);
}

/* The preview rests meanwhile, so that it takes none of the time. */
static void on_benchmark(const Button *self) {
  Run *run = g_new0(Run, 1);
  run->dialog = gtk_dialog_new_with_buttons(
      _("Speed of the Devices"), GTK_WINDOW(gtk_widget_get_toplevel(self->button)),
      GTK_DIALOG_MODAL, _("Co_py"), GTK_RESPONSE_APPLY, _("_Close"), GTK_RESPONSE_CLOSE, NULL);
  run->table = g_object_new(GTK_TYPE_LABEL, "label",
                            _("Timing each device. It takes up to a minute."), "wrap", TRUE,
                            "width-chars", 104, "max-width-chars", 104, "margin", 2 * GAP, NULL);
  style_set(run->table, GTK_STYLE_CLASS_MONOSPACE, TRUE);
  box_add(gtk_dialog_get_content_area(GTK_DIALOG(run->dialog)), run->table, TRUE);
  gtk_dialog_set_response_sensitive(GTK_DIALOG(run->dialog), GTK_RESPONSE_APPLY, FALSE);
  gtk_widget_show_all(run->dialog);
  preview_play(self->preview, TRUE, NULL);
  g_autoptr(GTask) task = g_task_new(NULL, NULL, on_done, run);
  g_task_set_task_data(task, run, g_free);
  g_task_run_in_thread(task, run_benchmark);
  while (gtk_dialog_run(GTK_DIALOG(run->dialog)) == GTK_RESPONSE_APPLY)
    gtk_clipboard_set_text(gtk_clipboard_get(GDK_SELECTION_CLIPBOARD),
                           gtk_label_get_text(GTK_LABEL(run->table)), -1);
  g_atomic_int_set(&run->halt.flag, TRUE);
  g_clear_pointer(&run->dialog, gtk_widget_destroy);
  preview_play(self->preview, FALSE, NULL);
}

GtkWidget *benchmark_button_new(Form *form, Preview *preview) {
  Button *self = form_add_part(form, sizeof *self, NULL);
  *self = (Button){preview, command_button_new("benchmark", _("Time the devices…"), NULL)};
  commands_add(form, (Command[]){{"benchmark", G_CALLBACK(on_benchmark)}, {0}}, self);
  gtk_widget_set_halign(self->button, GTK_ALIGN_END);
  return self->button;
}
