/* Choosing a preset, and what the user can do with their own. It adds the commands "save-preset",
 * "open-preset", "delete-preset" and "reset". */
#pragma once

#include "model/navigator.h"
#include "ui/view/preview.h"

typedef struct Presets Presets;

Presets *presets_new(Form *form, Preview *preview, Navigator *navigator);
GtkWidget *presets_widget(const Presets *presets);

/* The button that stars the present picture. */
GtkWidget *presets_star(const Presets *presets);

/* Loads all of a preset's file. */
void presets_load(Presets *presets, const char *file);

/* Loads a file that is dropped on the window: a preset, a picture with settings, or a gradient. */
void presets_accept_drops(Presets *presets, GtkWidget *window);
