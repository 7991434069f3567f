/* Internal. GIMP's .ggr files and Fractint's .map files. */
#pragma once

#include "settings/gradient.h"

/* An error names the file and the line. Unless `title` is NULL, it gets the name that the file
 * gives its gradient, or NULL; the caller frees that. */
const BbGradient *bb_gradient_read(const char *path, char **title, GError **error);
