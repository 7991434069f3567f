/* Keeps the dialog's widgets in step with the model. */
#pragma once

#include "model/slow-edits.h"
#include "preview/preview-image.h"
#include "task/target.h"
#include "ui/widgets/basics.h"

#include <gtk/gtk.h>

typedef struct {
  Model *model;
  Target *target;
  int channel;           /* the one whose controls are shown */
  gboolean refreshing;   /* widgets are being set from the model, and must not write back */
  gboolean drag_dropped; /* Esc has ended the drag, but its button is still down */
  gboolean delivering;   /* another thread makes the layers, so this one must not call GIMP */
  gboolean has_control[BB_MAX_SETTINGS];
  GSimpleActionGroup *actions; /* see commands.h */
  GtkAccelGroup *shortcuts;
  GArray *parts, *viewers;
  GPtrArray *modes; /* the button that ends each mode that is on; the newest is last */
  GtkSizeGroup *labels;
} Form;

typedef void (*RefreshFunc)(gpointer part);

Form *form_new(Model *model, Target *target);
/* Call it before the widgets are destroyed, and form_free() after. */
void form_close(Form *form);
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
