/* Keeps the dialog's widgets in step with the model, and holds the small helpers they share. */
#pragma once

#include "model/model.h"

#include <gtk/gtk.h>

typedef struct {
  Model *model;
  int channel;         /* the one whose controls are shown */
  gboolean refreshing; /* widgets are being set from the model, and must not write back */
  GArray *parts;
  GtkSizeGroup *labels;
} Form;

typedef void (*RefreshFunc)(gpointer part);

Form *form_new(Model *model);
void form_free(Form *form);

/* A zeroed struct of `size` bytes that lives as long as the form. `refresh` is called with it after
 * every change of the model. */
gpointer form_add_part(Form *form, gsize size, RefreshFunc refresh);
void form_refresh(Form *form);

enum { GAP = 6 };

GtkWidget *box_new(GtkOrientation orientation);
void box_add(GtkWidget *box, GtkWidget *child, gboolean expand);

/* A left-aligned label that may mark a mnemonic. */
GtkWidget *label_new(const char *text);
/* A bold title. */
GtkWidget *heading_new(const char *text);
/* Plain text that wraps, with a style class such as "dim-label" or "problem". */
GtkWidget *note_new(const char *text, const char *style);
/* Shows a note with this text, or hides it for NULL. */
void note_set(GtkWidget *note, const char *text);

/* Sets the accessible name, from a label that may mark a mnemonic, and the tooltip. */
void describe(GtkWidget *widget, const char *label, const char *tooltip);
GtkWidget *icon_button_new(const char *icon, const char *name, GCallback clicked, gpointer data);

/* Tells of a problem in a window of its own, over the one that `widget` is in. */
void show_error(GtkWidget *widget, const char *text);
/* Asks a question there, with one button to go ahead and one to cancel. */
gboolean confirm(GtkWidget *widget, const char *question, const char *button);
