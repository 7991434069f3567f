/* Moving about in the picture, with a history. Places are parts of the picture's width and height,
 * from (0, 0) at its top left to (1, 1). */
#pragma once

#include "model/model.h"

typedef struct Navigator Navigator;

/* `model` must outlive the navigator. */
Navigator *navigator_new(Model *model);
void navigator_free(Navigator *navigator);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Navigator, navigator_free)

/* Notes the present view as one to come back to. Call it before a move, or a run of moves. */
void navigator_mark(Navigator *navigator);

/* Slides the picture by this much. */
void navigator_pan(Navigator *navigator, double right, double down);

/* Magnifies by `factor`; what is at (x, y) stays there. */
void navigator_zoom(Navigator *navigator, double factor, double x, double y);

/* Zooms in until the box between two corners just fits. */
void navigator_frame(Navigator *navigator, double x0, double y0, double x1, double y1);

/* Turns the object in four dimensions, as if it were dragged by this much. `crossed` takes the
 * other pair of turns. */
void navigator_turn(Navigator *navigator, double right, double down, gboolean crossed);

/* Sets the picture's rotation. */
void navigator_rotate(Navigator *navigator, double degrees);

/* `direction` is −1 for back, and 1 for forward. */
gboolean navigator_can_step(const Navigator *navigator, int direction);
void navigator_step(Navigator *navigator, int direction);
