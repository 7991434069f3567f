/* The presets' thumbnails in groups: the user's starred pictures and own presets, then the built-in
 * ones. */
#pragma once

#include "ui/widgets/form.h"

enum { PRESET_THUMBNAIL = 64 };

/* What a tile stands for. */
typedef struct {
  char *preset;   /* a built-in name, or a file */
  char *own_name; /* of the user's own preset; NULL for any other */
  gboolean starred;
  GtkWidget *button;
} PresetTile;

typedef void (*TileFunc)(const PresetTile *tile, gpointer data);

GtkWidget *preset_grid_new(TileFunc clicked, gpointer data);

/* Makes the tiles of the user's files anew. Gives the one for the file `wanted`, or NULL. */
const PresetTile *preset_grid_read_own(GtkWidget *grid, const char *wanted);

/* The file of a starred picture or an own preset, and the thumbnail beside such a file. The caller
 * frees them. */
char *preset_file_of(const char *name, gboolean starred);
char *preset_thumbnail_of(const char *file);
