/* Gradients from files: GIMP's .ggr and .gpl, SVG, Fractint's .map, and .hex lists. */
#pragma once

#include "color/gradient.h"

/* The endings of those files, up to a NULL. */
extern const char *const bb_gradient_endings[];

/* Whether a name has one of them, in any letter case. */
gboolean bb_is_gradient_file(const char *name);

/* The gradients in a file's bytes, as one or more BbNamedGradient, whose names may be NULL. `name`
 * is the file's. An error names the file and the line. The caller unreferences the array. */
GArray *bb_gradients_decode(const char *bytes, gsize size, const char *name, GError **error);

/* The same for the file at a path. */
GArray *bb_gradients_read(const char *path, GError **error);

/* A file's only gradient. A file with several different ones is refused. */
const BbGradient *bb_gradient_read(const char *path, GError **error);
