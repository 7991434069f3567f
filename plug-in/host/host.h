/* All that the plug-in asks of GIMP. Only this folder and entry/ include libgimp.
 * Images and layers are ids, and 0 is none. Only one thread at a time may call these. */
#pragma once

#include "settings/values.h"

#include <gegl.h>

typedef gint32 HostImage;
typedef gint32 HostLayer;

typedef struct {
  int width, height;
  gboolean gray, indexed;
  int precision; /* GIMP's number for it, which the next two functions read */
} HostCanvas;

typedef struct {
  BbLayerMode mode;
  gboolean perceptual;
  double opacity;
} HostBlending;

/* Precisions are numbered by hundreds from 100, each with its linear form first. */
static inline gboolean host_is_eight_bit(int precision) {
  return precision / 100 == 1;
}

static inline gboolean host_is_linear(int precision) {
  return precision % 100 == 0;
}

const char *host_profile(void);
/* Names in the user's profile; the caller frees the path. */
char *host_profile_path(const char *name);
void host_message(const char *text);
void host_progress_start(const char *text);
void host_progress_update(double fraction, const char *text);

/* The display that GIMP's windows are on, or NULL in a console. */
const char *host_display_name(void);
/* Whether Script-Fu passes arguments by name. */
gboolean host_names_arguments(void);
gboolean host_theme_is_dark(void);
/* The file with the style sheet of GIMP's theme, if that is one for GTK 3. The caller frees it. */
char *host_theme_style(void);
/* The window that the plug-in was started from, in its window system's terms, or NULL. */
GBytes *host_window_handle(void);

/* FALSE if the image is gone. */
gboolean host_canvas(HostImage image, HostCanvas *canvas);
/* RGB in 8 bits or 32-bit float, with undo off until host_image_publish(). It has sRGB's curve: a
 * linear image is exported as linear numbers, which look too dark wherever profiles are ignored. It
 * takes its size and resolution from the values. */
HostImage host_image_new(const BbValues *values, gboolean eight_bit);
/* An empty image that stores its layers as `model` does. */
HostImage host_image_new_like(HostImage model, int width, int height);
void host_image_convert(HostImage image, int precision);
/* From RGB to grayscale, or back. */
void host_image_switch_mode(HostImage image);
void host_image_publish(HostImage image, gboolean in_window);
void host_image_delete(HostImage image);
/* What GIMP's exporters write as the picture's comment, or NULL. The caller frees it. */
char *host_image_comment(HostImage image);
void host_image_set_comment(HostImage image, const char *comment);
/* Sees to it that the PNG exporter offers to save the comment, if the preferences ask for that. */
void host_image_offer_comment(HostImage image);

void host_undo_begin(HostImage image);
void host_undo_end(HostImage image);

gboolean host_has_selection(HostImage image);
/* The box around the selection, or the whole canvas if there is none. */
GeglRectangle host_selection_bounds(HostImage image);

/* The selection, and the components that are switched off in the Channels dialog. */
typedef struct {
  gint32 selection;
  unsigned components;
} HostLimits;

/* Sets them aside, so that changes reach whole layers. */
HostLimits host_limits_lift(HostImage image);
void host_limits_restore(HostImage image, HostLimits limits);

/* New layers are not in the image until they are inserted. */
HostLayer host_layer_new(HostImage image, const char *name, int width, int height, gboolean alpha);
HostLayer host_group_new(HostImage image, const char *name);
HostLayer host_layer_copy(HostLayer layer);
HostLayer host_layer_copy_to(HostLayer layer, HostImage image);
/* Position 0 is the top. */
void host_layer_insert(HostImage image, HostLayer layer, HostLayer parent, int position);
void host_layer_remove(HostLayer layer);
void host_layer_select(HostLayer layer);

/* A removed layer lives on in the undo history, but is not in the image. */
gboolean host_layer_in_image(HostLayer layer);
gboolean host_layer_is_group(HostLayer layer);
gboolean host_layer_is_mask(HostLayer layer);
HostImage host_layer_image(HostLayer layer);
/* The group around a layer, or the layer of a mask. */
HostLayer host_layer_parent(HostLayer layer);
int host_layer_position(HostLayer layer);
/* A number that stays with a layer in the XCF file, and that a copy of the layer does not share. */
guint host_layer_tattoo(HostLayer layer);
/* Top first. The caller unreferences the array of HostLayer. */
GArray *host_layer_children(HostLayer group);
GArray *host_image_layers(HostImage image);
/* Where the layer lies in the image, and its size. */
GeglRectangle host_layer_bounds(HostLayer layer);
void host_layer_move(HostLayer layer, int x, int y);
char *host_layer_name(HostLayer layer);
void host_layer_rename(HostLayer layer, const char *name);
void host_layer_hide(HostLayer layer);
gboolean host_layer_is_locked(HostLayer layer);
gboolean host_layer_has_mask(HostLayer layer);
/* Live ones, which leave its pixels as they are. */
gboolean host_layer_has_filters(HostLayer layer);
void host_layer_merge_filters(HostLayer layer);
void host_layer_unlock(HostLayer layer);
void host_layer_add_alpha(HostLayer layer);
/* The mode is BB_MODE_AUTO if it has no name here. A hidden layer has no opacity. */
HostBlending host_layer_blending(HostLayer layer);
/* Blended as it says, and composited in linear light, whatever the other layers use. */
void host_layer_set_mode(HostLayer layer, BbLayerMode mode, gboolean perceptual);
void host_layer_mask_to_selection(HostLayer layer);
/* The selective blur keeps differences above this many levels out of 255. */
enum { HOST_BLUR_THRESHOLD = 24 };
void host_layer_blur(HostLayer layer, BbFilter filter, double radius);

/* The layer's pixels, or its shadow: a scratch copy for changes that can be undone. */
GeglBuffer *host_layer_buffer(HostLayer layer, gboolean shadow);
/* After the buffer is unreferenced. */
void host_layer_commit(HostLayer layer, gboolean shadow);

/* Data that is saved with the layer, and follows undo. NULL stands for none. */
GBytes *host_layer_data(HostLayer layer, const char *name);
void host_layer_set_data(HostLayer layer, const char *name, GBytes *data);
