/* Plain GTK widgets in the style of the dialog: boxes, labels, buttons and messages. */
#pragma once

#include <gtk/gtk.h>

enum { GAP = 6 };

GtkWidget *box_new(GtkOrientation orientation);
/* For buttons that touch. */
GtkWidget *linked_box_new(void);
void box_add(GtkWidget *box, GtkWidget *child, gboolean expand);
/* Destroys the children of any container. */
void box_clear(GtkWidget *box);

/* A left-aligned label that may mark a mnemonic. */
GtkWidget *label_new(const char *text);
/* A bold title. */
GtkWidget *heading_new(const char *text);
/* Plain text that wraps, with a style class such as "dim-label" or "problem". */
GtkWidget *note_new(const char *text, const char *style);
/* Shows a note with this text, or hides it for NULL. */
void note_set(GtkWidget *note, const char *text);

/* Gives a widget a style class, or takes it away. */
void style_set(GtkWidget *widget, const char *style, gboolean has);

/* Sets the accessible name, from a label that may mark a mnemonic, and the tooltip. */
void describe(GtkWidget *widget, const char *label, const char *tooltip);
/* `clicked` gets `data` as its first argument. The tooltip may be NULL. */
GtkWidget *button_new(const char *label, const char *tooltip, GCallback clicked, gpointer data);
GtkWidget *icon_button_new(const char *icon, const char *name, GCallback clicked, gpointer data);

/* A toggle button with an icon. */
GtkWidget *icon_toggle_new(const char *icon, const char *name);
gboolean is_on(GtkWidget *toggle);

/* Shows all of a widget, and leaves it to its owner whether the widget itself shows. */
GtkWidget *optional(GtkWidget *widget);

/* Scrolls a box up and down, and keeps the focus in sight. */
GtkWidget *scroller_new(GtkWidget *box);

/* Adds an expander to `box`, and gives the box in it. */
GtkWidget *box_add_expander(GtkWidget *box, const char *title);
void box_add_heading(GtkWidget *box, const char *title);

/* A button with this face that opens `content` under `row`, and so leaves the preview in sight. */
GtkWidget *popover_button_new(GtkWidget *face, GtkWidget *content, GtkWidget *row);

/* Tells of a problem in a window of its own, over the one that `widget` is in. */
void show_error(GtkWidget *widget, const char *text);
/* Asks a question there, with one button to go ahead and one to cancel. */
gboolean confirm(GtkWidget *widget, const char *question, const char *button);

/* Asks for a name to save something under. It is empty if the user cancels. The caller frees it. */
char *ask_name(GtkWidget *widget, const char *title, const char *offered);
