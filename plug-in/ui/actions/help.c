#include "ui/actions/help.h"

#include "base/error.h"
#include "ui/widgets/commands.h"

/* A build without a Markdown converter installs the pages as they are. */
static char *first_page_in(const char *data_folder) {
  static const char *const PAGES[] = {"html/docs/tutorials.html", "docs/tutorials.md"};
  for (gsize i = 0; i < G_N_ELEMENTS(PAGES); i++) {
    g_autofree char *path = g_build_filename(data_folder, "doc", GETTEXT_PACKAGE, PAGES[i], NULL);
    if (g_file_test(path, G_FILE_TEST_IS_REGULAR))
      return g_steal_pointer(&path);
  }
  return NULL;
}

static char *find_manual(void) {
  char *path = first_page_in(g_get_user_data_dir());
  path = path ? path : first_page_in(BB_DATA_DIR);
  for (const char *const *folder = g_get_system_data_dirs(); *folder && !path; folder++)
    path = first_page_in(*folder);
  return path;
}

static void on_help(GtkWidget *button) {
  g_autofree char *path = find_manual();
  if (!path) {
    show_error(
        button,
        _("The manual is not installed. It is in the folder “docs” that came with the plug-in."));
    return;
  }
  g_autoptr(GError) error = NULL;
  g_autofree char *uri = g_filename_to_uri(path, NULL, NULL);
  if (uri && gtk_show_uri_on_window(GTK_WINDOW(gtk_widget_get_toplevel(button)), uri,
                                    GDK_CURRENT_TIME, &error))
    return;
  g_autofree char *name = g_filename_display_name(path);
  g_autofree char *text =
      g_strdup_printf(_("No program would open the manual. It is in “%s”."), name);
  show_error(button, text);
}

GtkWidget *help_button_new(Form *form) {
  GtkWidget *button = command_button_new("help", _("_Help"), NULL);
  commands_add(form, (Command[]){{"help", G_CALLBACK(on_help), "F1"}, {0}}, button);
  return button;
}
