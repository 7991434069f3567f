#include "ui/actions/menu.h"

#include "base/error.h"
#include "host/host.h"
#include "model/snippets.h"
#include "ui/widgets/commands.h"

typedef struct {
  Form *form;
  Presets *presets;
  const char *cancelled; /* a file with the settings that the dialog was last closed on */
} Menu;

static void copy(char *text) {
  GtkClipboard *clipboard = gtk_clipboard_get(GDK_SELECTION_CLIPBOARD);
  gtk_clipboard_set_text(clipboard, text, -1);
  /* The plug-in's process ends with the dialog, so a clipboard manager should keep a copy. */
  gtk_clipboard_store(clipboard);
  g_free(text);
}

static const BbSettings *final_settings(const Menu *menu) {
  model_finish_edits(menu->form->model);
  return model_settings(menu->form->model);
}

static void on_copy_script(const Menu *menu) {
  copy(snippet_script_fu(final_settings(menu), host_names_arguments()));
}

static void on_copy_command(const Menu *menu) {
  copy(snippet_command_line(final_settings(menu)));
}

static void on_bring_back(const Menu *menu) {
  presets_load(menu->presets, menu->cancelled);
}

static void refresh(gpointer part) {
  const Menu *menu = part;
  commands_enable(menu->form, "copy-script copy-command",
                  !model_problem(menu->form->model, NULL) || model_is_busy(menu->form->model));
}

static GMenu *menu_new(void) {
  GMenu *menu = g_menu_new();
  GMenu *section = menu_add_section(menu);
  menu_add(section, _("_Save as Preset…"), "save-preset", -1);
  menu_add(section, _("_Open Preset File…"), "open-preset", -1);
  menu_add(section, _("_Delete Preset…"), "delete-preset", -1);
  section = menu_add_section(menu);
  menu_add(section, _("Copy as Script-_Fu"), "copy-script", -1);
  menu_add(section, _("Copy as _Command Line"), "copy-command", -1);
  section = menu_add_section(menu);
  menu_add(section, _("_Bring Back Cancelled Edits"), "bring-back", -1);
  menu_add(section, _("_Reset to Defaults"), "reset", -1);
  return menu;
}

GtkWidget *menu_button_new(Form *form, Presets *presets, const char *cancelled) {
  static const Command COMMANDS[] = {
      {"copy-script", G_CALLBACK(on_copy_script)},
      {"copy-command", G_CALLBACK(on_copy_command), "<Primary><Shift>c"},
      {"bring-back", G_CALLBACK(on_bring_back)},
      {0}};
  Menu *menu = form_add_part(form, sizeof *menu, refresh);
  *menu = (Menu){form, presets, cancelled};
  commands_add(form, COMMANDS, menu);
  commands_enable(form, "bring-back", g_file_test(cancelled, G_FILE_TEST_IS_REGULAR));
  GtkWidget *face = box_new(GTK_ORIENTATION_HORIZONTAL);
  GtkWidget *label = label_new(_("S_ettings"));
  box_add(face, label, FALSE);
  box_add(face, gtk_image_new_from_icon_name("pan-up-symbolic", GTK_ICON_SIZE_BUTTON), FALSE);
  GtkWidget *button = menu_button_of(menu_new(), _("S_ettings"), face);
  gtk_menu_button_set_direction(GTK_MENU_BUTTON(button), GTK_ARROW_UP);
  gtk_label_set_mnemonic_widget(GTK_LABEL(label), button);
  gtk_widget_set_tooltip_text(button, _("Save, open, copy or reset all settings."));
  return button;
}
