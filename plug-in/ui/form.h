/* Keeps the dialog's widgets in step with the model, and holds the small helpers they share. */
#pragma once

#include "model/model.h"
#include "model/preview-image.h"
#include "task/target.h"

#include <gtk/gtk.h>

typedef struct {
  Model *model;
  Target *target;
  int channel;           /* the one whose controls are shown */
  gboolean refreshing;   /* widgets are being set from the model, and must not write back */
  gboolean drag_dropped; /* Esc has ended the drag, but its button is still down */
  GArray *parts, *viewers;
  GPtrArray *modes; /* the button that ends each mode that is on; the newest is last */
  GtkSizeGroup *labels;
} Form;

typedef void (*RefreshFunc)(gpointer part);

Form *form_new(Model *model, Target *target);
void form_free(Form *form);

/* A zeroed struct of `size` bytes that lives as long as the form. `refresh` is called with it after
 * every change of the model. */
gpointer form_add_part(Form *form, gsize size, RefreshFunc refresh);
void form_refresh(Form *form);

/* Makes the widget insensitive while a render runs. */
GtkWidget *form_lock_with(Form *form, GtkWidget *widget);

/* Notes that a mode such as the 1:1 view is on or off. A click on `button` ends it. */
void form_set_mode(const Form *form, GtkWidget *button, gboolean on);

/* Does that whenever this toggle button changes. */
GtkWidget *form_add_mode(Form *form, GtkWidget *toggle);

/* Switches off the mode that was entered last, and gives FALSE if none is on. */
gboolean form_leave_mode(const Form *form);

/* `view` is called with each new image of the preview, which is valid during the call. */
typedef void (*ViewFunc)(const PreviewImage *image, gpointer part);
void form_add_viewer(Form *form, ViewFunc view, gpointer part);
void form_show_image(const Form *form, const PreviewImage *image);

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

/* A button with an arrow, and the menu that it opens. */
GtkWidget *menu_arrow_new(const char *name, GtkWidget **menu);
/* Without a label, a separator. `activate` gets `data` as its first argument. */
GtkWidget *menu_add(GtkWidget *menu, const char *label, GCallback activate, gpointer data);

/* Shows the busy cursor over the widget's window, or the usual one again. */
void show_busy(GtkWidget *widget, gboolean busy);

/* A button with this face that opens `content` under `row`, and so leaves the preview in sight. */
GtkWidget *popover_button_new(GtkWidget *face, GtkWidget *content, GtkWidget *row);

/* Tells of a problem in a window of its own, over the one that `widget` is in. */
void show_error(GtkWidget *widget, const char *text);
/* Asks a question there, with one button to go ahead and one to cancel. */
gboolean confirm(GtkWidget *widget, const char *question, const char *button);
