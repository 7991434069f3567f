/* libgimp-3.0 takes objects, which it finds by id and owns. */
#pragma once

#include <libgimp/gimp.h>

#define IMAGE(id) gimp_image_get_by_id(id)
#define ITEM(id) ((id) > 0 ? gimp_item_get_by_id(id) : NULL)
#define DRAWABLE(id) ((GimpDrawable *)ITEM(id))
#define LAYER(id) ((GimpLayer *)ITEM(id))
#define MASK(id) ((GimpLayerMask *)ITEM(id))
#define CHANNEL(id) ((GimpChannel *)ITEM(id))

static inline gint32 image_id(GimpImage *image) {
  return image ? gimp_image_get_id(image) : 0;
}

static inline gint32 item_id(gpointer item) {
  return item ? gimp_item_get_id(item) : 0;
}
#define IMAGE_ID image_id
#define ITEM_ID item_id

#define image_exists gimp_image_id_is_valid
#define item_exists gimp_item_id_is_valid

static inline char **image_parasite_names(gint32 image) {
  return gimp_image_get_parasite_list(IMAGE(image));
}

static inline char **parasite_names(gint32 item) {
  return gimp_item_get_parasite_list(ITEM(item));
}
