/* Renders and develops previews on a thread of its own. All calls return at once. */
#pragma once

#include "preview/preview-image.h"
#include "settings/settings.h"

typedef struct Previewer Previewer;

/* `ready` is called on the previewer's thread whenever there is an image to take. */
Previewer *previewer_new(GSourceFunc ready, gpointer data);
void previewer_free(Previewer *previewer);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Previewer, previewer_free)

/* Shows these values at a size in pixels. It samples anew only if it must. With a crop, the size
 * does not count: it runs the very render that the values ask for, and shows that part. */
void previewer_show(Previewer *previewer, const BbValues *values, int width, int height,
                    Viewing viewing);

/* While it is paused it samples nothing, but still follows the look. */
void previewer_pause(Previewer *previewer, gboolean paused);

/* Stops sampling, and shows this density instead, for as long as the values asked for are ones that
 * it holds for. Takes over the field. One that is given during a pause is refined after it. */
void previewer_use_field(Previewer *previewer, BbField *field, const BbValues *values);

/* The newest image, or NULL. The caller frees it. */
PreviewImage *previewer_take(Previewer *previewer);
