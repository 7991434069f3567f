/* Makes variations and renders them small, on a thread of its own. All calls return at once. */
#pragma once

#include "explore/variation.h"
#include "preview/preview-image.h"

enum { VARIATIONS = 8 };

typedef struct Variator Variator;

/* `ready` is called on the variator's thread whenever there is an image to take. */
Variator *variator_new(GSourceFunc ready, gpointer data);
void variator_free(Variator *variator);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Variator, variator_free)

/* Drops all that it has, and starts on variations of these values, at a size in pixels. With NULL
 * it rests. */
void variator_start(Variator *variator, const BbValues *values, BbVariation variation, int width,
                    int height);

/* The newest image of one variation, which has its values; or NULL. The caller frees it. */
PreviewImage *variator_take(Variator *variator, int index);
