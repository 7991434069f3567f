/* A rough copy of a film, to play. It is rendered on a thread of its own: first a few small pages,
 * and then more and finer ones. */
#pragma once

#include "preview/preview-image.h"
#include "settings/settings.h"

typedef struct Flipbook Flipbook;

/* The settings must have been finished. */
Flipbook *flipbook_new(const BbSettings *film);
void flipbook_free(Flipbook *book);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Flipbook, flipbook_free)

/* The best page so far for this frame, which lasts as long as the book; or NULL. */
const PreviewImage *flipbook_page(const Flipbook *book, int frame);
