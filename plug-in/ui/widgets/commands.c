#include "ui/widgets/commands.h"

#define GROUP "dialog"

static gboolean on_shortcut(GAction *action) {
  const gboolean enabled = g_action_get_enabled(action);
  if (enabled)
    g_action_activate(action, NULL);
  return enabled;
}

void commands_add(Form *form, const Command *commands, gpointer data) {
  for (const Command *command = commands; command->name; command++) {
    g_autoptr(GSimpleAction) action =
        g_simple_action_new(command->name, command->type ? G_VARIANT_TYPE(command->type) : NULL);
    g_signal_connect_swapped(action, "activate", command->run, data);
    g_action_map_add_action(G_ACTION_MAP(form->actions), G_ACTION(action));
    g_auto(GStrv) shortcuts = g_strsplit(command->shortcut ? command->shortcut : "", " ", 0);
    for (char **shortcut = shortcuts; *shortcut; shortcut++) {
      guint key = 0;
      GdkModifierType modifiers = 0;
      gtk_accelerator_parse(*shortcut, &key, &modifiers);
      gtk_accel_group_connect(form->shortcuts, key, modifiers, 0,
                              g_cclosure_new_swap(G_CALLBACK(on_shortcut), action, NULL));
    }
  }
}

void commands_enable(const Form *form, const char *names, gboolean enabled) {
  g_auto(GStrv) all = g_strsplit(names, " ", 0);
  for (char **name = all; *name; name++)
    g_simple_action_set_enabled(
        G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(form->actions), *name)), enabled);
}

void command_run(const Form *form, const char *name) {
  g_action_group_activate_action(G_ACTION_GROUP(form->actions), name, NULL);
}

void commands_attach(const Form *form, GtkWidget *window) {
  gtk_widget_insert_action_group(window, GROUP, G_ACTION_GROUP(form->actions));
  gtk_window_add_accel_group(GTK_WINDOW(window), form->shortcuts);
}

static GtkWidget *bound(GtkWidget *button, const char *name) {
  g_autofree char *whole = g_strconcat(GROUP ".", name, NULL);
  gtk_actionable_set_action_name(GTK_ACTIONABLE(button), whole);
  return button;
}

GtkWidget *command_button_new(const char *name, const char *label, const char *tooltip) {
  GtkWidget *button = gtk_button_new_with_mnemonic(label);
  gtk_widget_set_tooltip_text(button, tooltip);
  return bound(button, name);
}

GtkWidget *command_icon_new(const char *name, const char *icon, const char *label) {
  GtkWidget *button = gtk_button_new_from_icon_name(icon, GTK_ICON_SIZE_BUTTON);
  gtk_widget_set_focus_on_click(button, FALSE);
  describe(button, label, NULL);
  return bound(button, name);
}

void menu_add(GMenu *menu, const char *label, const char *name, int number) {
  g_autofree char *action = number < 0 ? g_strconcat(GROUP ".", name, NULL)
                                       : g_strdup_printf(GROUP ".%s(%d)", name, number);
  g_menu_append(menu, label, action);
}

GMenu *menu_add_section(GMenu *menu) {
  GMenu *section = g_menu_new();
  g_menu_append_section(menu, NULL, G_MENU_MODEL(section));
  g_object_unref(section);
  return section;
}

GtkWidget *menu_button_of(GMenu *menu, const char *label, GtkWidget *face) {
  GtkWidget *button = g_object_new(GTK_TYPE_MENU_BUTTON, "use-popover", FALSE, NULL);
  gtk_menu_button_set_menu_model(GTK_MENU_BUTTON(button), G_MENU_MODEL(menu));
  g_object_unref(menu);
  if (face) {
    box_clear(button);
    gtk_container_add(GTK_CONTAINER(button), face);
  }
  describe(button, label, NULL);
  return button;
}
