#include "ui/actions/menu.h"

#include "base/error.h"
#include "host/host.h"
#include "model/snippets.h"
#include "preset/presets.h"

typedef struct {
  Form *form;
  Presets *presets;
  const char *cancelled; /* a file with the settings that the dialog was last closed on */
  GtkWidget *delete, *bring_back;
  GtkWidget *need_valid[3];
} Menu;

static void copy(char *text) {
  GtkClipboard *clipboard = gtk_clipboard_get(GDK_SELECTION_CLIPBOARD);
  gtk_clipboard_set_text(clipboard, text, -1);
  /* The plug-in's process ends with the dialog, so a clipboard manager should keep a copy. */
  gtk_clipboard_store(clipboard);
  g_free(text);
}

static void on_copy_script(const Menu *menu) {
  copy(snippet_script_fu(model_settings(menu->form->model), host_names_arguments()));
}

static void on_copy_command(const Menu *menu) {
  copy(snippet_command_line(model_settings(menu->form->model)));
}

static void on_bring_back(const Menu *menu) {
  presets_load(menu->presets, menu->cancelled);
}

static void on_show(const Menu *menu) {
  gtk_widget_set_sensitive(menu->bring_back, g_file_test(menu->cancelled, G_FILE_TEST_IS_REGULAR));
  gtk_widget_set_sensitive(menu->delete, presets_can_delete(menu->presets));
  for (gsize i = 0; i < G_N_ELEMENTS(menu->need_valid); i++)
    gtk_widget_set_sensitive(menu->need_valid[i], !model_problem(menu->form->model, NULL));
}

static void on_classic(GtkWidget *item, Presets *presets) {
  presets_load(presets, g_object_get_data(G_OBJECT(item), "preset"));
}

static GtkWidget *classics_new(Presets *presets) {
  GtkWidget *menu = gtk_menu_new();
  for (const char *const *name = bb_preset_names(); *name; name++)
    if (preset_is_classic(*name)) {
      g_autofree char *title = bb_preset_info(*name, "title");
      GtkWidget *item = menu_add(menu, title, NULL, NULL);
      g_object_set_data(G_OBJECT(item), "preset", (gpointer)*name);
      g_signal_connect(item, "activate", G_CALLBACK(on_classic), presets);
    }
  return menu;
}

GtkWidget *menu_button_new(Form *form, Presets *presets, const char *cancelled) {
  Menu *menu = form_add_part(form, sizeof *menu, NULL);
  *menu = (Menu){form, presets, cancelled};
  GtkWidget *popup = gtk_menu_new();
  menu->need_valid[0] = menu_add(popup, _("_Save as Preset…"), G_CALLBACK(presets_save), presets);
  menu_add(popup, _("_Open Preset File…"), G_CALLBACK(presets_open), presets);
  menu->delete = menu_add(popup, _("_Delete Preset…"), G_CALLBACK(presets_delete), presets);
  menu_add(popup, NULL, NULL, NULL);
  menu->need_valid[1] = menu_add(popup, _("Copy as Script-_Fu"), G_CALLBACK(on_copy_script), menu);
  menu->need_valid[2] =
      menu_add(popup, _("Copy as _Command Line"), G_CALLBACK(on_copy_command), menu);
  menu_add(popup, NULL, NULL, NULL);
  gtk_menu_item_set_submenu(GTK_MENU_ITEM(menu_add(popup, _("_Logarithmic Classics"), NULL, NULL)),
                            classics_new(presets));
  menu->bring_back =
      menu_add(popup, _("_Bring Back Cancelled Edits"), G_CALLBACK(on_bring_back), menu);
  menu_add(popup, _("_Reset to Defaults"), G_CALLBACK(presets_reset), presets);
  g_signal_connect_swapped(popup, "show", G_CALLBACK(on_show), menu);
  GtkWidget *face = box_new(GTK_ORIENTATION_HORIZONTAL);
  GtkWidget *label = label_new(_("S_ettings"));
  box_add(face, label, FALSE);
  box_add(face, gtk_image_new_from_icon_name("pan-up-symbolic", GTK_ICON_SIZE_BUTTON), FALSE);
  GtkWidget *button = gtk_menu_button_new();
  gtk_container_add(GTK_CONTAINER(button), face);
  g_object_set(button, "popup", popup, "direction", GTK_ARROW_UP, NULL);
  gtk_label_set_mnemonic_widget(GTK_LABEL(label), button);
  describe(button, _("S_ettings"), _("Save, open, copy or reset all settings."));
  return button;
}
