/* Makes variations, or finds places, and renders them small, on a thread of its own. All calls
 * return at once. */
#pragma once

#include "explore/variation.h"
#include "preview/preview-image.h"

enum { VARIATIONS = 8 };

typedef struct VariationRenderer VariationRenderer;

/* `ready` is called on the renderer's thread whenever there is an image to take. */
VariationRenderer *variation_renderer_new(GSourceFunc ready, gpointer data);
void variation_renderer_free(VariationRenderer *renderer);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(VariationRenderer, variation_renderer_free)

/* Drops all that it has, and starts on variations of these values, at a size in pixels. If nothing
 * is to vary, it finds places. With NULL it rests. */
void variation_renderer_start(VariationRenderer *renderer, const BbValues *values,
                              BbVariation variation, int width, int height);

/* The newest image of one variation, which has its values; or NULL. The caller frees it. */
PreviewImage *variation_renderer_take(VariationRenderer *renderer, int index);
