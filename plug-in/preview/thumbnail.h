/* A small, hasty picture of some settings. */
#pragma once

#include "preview/preview-image.h"

#include <gio/gio.h>

/* Renders it in another thread, with `longest` pixels on its longer side. */
void thumbnail_render_async(const BbValues *values, int longest, GAsyncReadyCallback done,
                            gpointer data);

/* NULL if the values cannot be rendered. The caller frees it. */
PreviewImage *thumbnail_render_finish(GAsyncResult *result);
