/* A button that shows a colour, and opens an editor with GIMP's present colours in it. */
#pragma once

#include "ui/widgets/form.h"

/* Colours are 0xRRGGBB. */
typedef struct {
  guint32 (*get)(gpointer data);
  void (*set)(gpointer data, guint32 rgb);
  void (*opened)(gpointer data); /* or NULL */
  gpointer data;
} ColorAccess;

/* The editor opens under `row`. */
GtkWidget *color_button_new(Form *form, ColorAccess access, const char *name, GtkWidget *row);
