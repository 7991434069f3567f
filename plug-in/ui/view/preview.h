/* The widget that shows the live picture. */
#pragma once

#include "preview/previewer.h"
#include "ui/widgets/form.h"

typedef struct Preview Preview;

/* It shows each new image to the form's viewers. */
Preview *preview_new(Form *form);

/* Ends the preview's thread. The form frees the rest. */
void preview_close(Preview *preview);

GtkWidget *preview_widget(const Preview *preview);

/* Where the picture lies in the widget. */
GdkRectangle preview_frame(const Preview *preview);

/* Outlines a box of the widget; NULL for none. */
void preview_outline(Preview *preview, const GdkRectangle *box);

void preview_show_guides(Preview *preview, gboolean shown);

/* The guides with the angle, while the picture is being rotated. */
void preview_show_rotation(Preview *preview, gboolean shown);

/* Shows this density, which it takes over, while the model's settings are ones that it holds for.
 */
void preview_use_counts(Preview *preview, BbField *field);

/* Until the model is unlocked, the preview does not follow it, but shows this frame of a film. It
 * takes over the field. */
void preview_watch(Preview *preview, BbField *field, const BbValues *values);

/* While it `plays`, the preview rests, and shows this page if there is one yet. The page must last
 * until the next call. */
void preview_play(Preview *preview, gboolean plays, const PreviewImage *page);

/* The image, or what lies in it, has changed. */
void preview_look_again(Preview *preview);

/* Shows a part of the render itself, pixel for pixel, in place of the preview. */
void preview_set_actual(Preview *preview, gboolean actual);
gboolean preview_is_actual(const Preview *preview);

/* Slides that part by this much of its size. */
void preview_scroll(Preview *preview, double right, double down);

/* What to say of the picture that is shown, translated. The caller frees it. */
char *preview_status(const Preview *preview);

/* The size, in device pixels, that a snapshot's longer side should have at most. */
int preview_snapshot_size(const Preview *preview);

/* The middle of what is shown now, `size` pixels square, or NULL. The caller unreferences it. */
GdkPixbuf *preview_thumbnail(const Preview *preview, int size);
