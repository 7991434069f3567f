/* Gradients by name: the gradients and palettes that are installed for GIMP. A palette
 * that has the name of a gradient goes by “Its name (palette)”. */
#pragma once

#include "color/gradient.h"

/* What a running GIMP knows beyond its usual folders. */
typedef struct {
  char **(*names)(void);                                           /* the caller frees them */
  gboolean (*sample)(const char *name, BbRgba *colors, int count); /* evenly, from 0 to 1 */
  char **(*palette_names)(void);
  GArray *(*palette)(const char *name); /* its BbRgba, which the caller unreferences */
} BbGradientHost;

/* Call it before any thread starts. Gradients are then named on this thread only. */
void bb_gradient_set_host(const BbGradientHost *host);

/* All that files hold, as BbNamedGradient, sorted by name. Any thread may call it. The caller
 * unreferences the array. */
GArray *bb_gradient_library(void);

/* Adds those that only a running GIMP knows. */
void bb_gradient_library_ask_host(GArray *all);

/* The gradient of a name, or of a file. A relative path starts from `folder`, unless that is NULL.
 * An error is about the setting `key`. */
const BbGradient *bb_gradient_find(const char *key, const char *name, const char *folder,
                                   GError **error);
