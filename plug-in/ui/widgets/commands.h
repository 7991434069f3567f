/* The dialog's commands are GActions, which buttons, menus and shortcuts activate by name. */
#pragma once

#include "ui/widgets/form.h"

typedef struct {
  const char *name;
  GCallback run; /* it gets `data`, and then the GVariant */
  const char
      *shortcut;    /* as gtk_accelerator_parse() reads it, with spaces between several; or NULL */
  const char *type; /* of the GVariant; NULL for none */
} Command;

/* The list ends with {NULL}. */
void commands_add(Form *form, const Command *commands, gpointer data);

/* Enables or disables the commands of these names, which have spaces between them. */
void commands_enable(const Form *form, const char *names, gboolean enabled);

void command_run(const Form *form, const char *name);

/* Lets the window's widgets and keys reach the commands. */
void commands_attach(const Form *form, GtkWidget *window);

/* The tooltip may be NULL. */
GtkWidget *command_button_new(const char *name, const char *label, const char *tooltip);
GtkWidget *command_icon_new(const char *name, const char *icon, const char *label);

/* `number` is the parameter of a command of the type "i", and else negative. */
void menu_add(GMenu *menu, const char *label, const char *name, int number);

/* A new section at the menu's end, which the menu owns. */
GMenu *menu_add_section(GMenu *menu);

/* A button that opens the menu. It takes that over. Without a face it shows an arrow. */
GtkWidget *menu_button_of(GMenu *menu, const char *label, GtkWidget *face);
