/* The strip of presets with their thumbnails, and what the user can do with their own. */
#pragma once

#include "model/navigator.h"
#include "ui/view/preview.h"

typedef struct Presets Presets;

Presets *presets_new(Form *form, Preview *preview, Navigator *navigator);
GtkWidget *presets_widget(const Presets *presets);

/* Each may ask the user first. */
void presets_save(Presets *presets);
void presets_open(Presets *presets);
void presets_delete(Presets *presets);
void presets_reset(Presets *presets);

/* Whether one of the user's own is chosen. */
gboolean presets_can_delete(const Presets *presets);

/* A built-in name, or a file: a preset, a picture with settings, or a gradient. */
void presets_load(Presets *presets, const char *preset);

/* Whether it is one of the quality levels from low to ultra, which has no tiles. */
gboolean preset_is_classic(const char *name);

/* Loads a file that is dropped on the window. */
void presets_accept_drops(Presets *presets, GtkWidget *window);
