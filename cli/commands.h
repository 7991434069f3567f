/* What buddhabrot-render does once its options are read. */
#pragma once

#include "options.h"

/* Renders a picture or a film. */
gboolean command_render(const Options *options, GError **error);

gboolean command_merge(const Options *options, GError **error);
