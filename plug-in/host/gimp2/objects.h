/* libgimp-2.0 takes ids as they are, with −1 for none. */
#pragma once

#include <libgimp/gimp.h>

#define ITEM(id) ((id) > 0 ? (id) : -1)
#define IMAGE ITEM
#define DRAWABLE ITEM
#define LAYER ITEM
#define MASK ITEM
#define CHANNEL ITEM

static inline gint32 id_of(gint32 id) {
  return MAX(id, 0);
}
#define IMAGE_ID id_of
#define ITEM_ID id_of

#define GIMP_PRECISION_U8_NON_LINEAR GIMP_PRECISION_U8_GAMMA
#define GIMP_PRECISION_FLOAT_NON_LINEAR GIMP_PRECISION_FLOAT_GAMMA
#define image_exists gimp_image_is_valid
#define item_exists gimp_item_is_valid
#define gimp_image_get_base_type gimp_image_base_type
#define gimp_image_get_width gimp_image_width
#define gimp_image_get_height gimp_image_height
#define gimp_drawable_get_width gimp_drawable_width
#define gimp_drawable_get_height gimp_drawable_height
#define gimp_drawable_get_offsets gimp_drawable_offsets

static inline char **image_parasite_names(gint32 image) {
  int count = 0;
  return gimp_image_get_parasite_list(image, &count);
}

static inline char **parasite_names(gint32 item) {
  int count = 0;
  return gimp_item_get_parasite_list(item, &count);
}
