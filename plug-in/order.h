/* What is to be made, and where it is to go. */
#pragma once

#include "host/host.h"
#include "store/record.h"

typedef struct {
  BbSettings settings;
  HostImage image;         /* 0: a new one */
  HostLayer group;         /* to update in place; 0: a new one */
  BbRecord *record;        /* counts that are there already, or NULL; the order's own */
  gboolean continues;      /* whether to add samples to them */
  const char *counts_file; /* a checkpoint that holds `record`, if one is known */
  gboolean shows;          /* whether a new image gets a window */
} Order;

void order_clear(Order *order);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Order, order_clear)

/* Makes it an order to regrade this group, with the group's settings. Unchanged after an error. */
gboolean order_open_group(Order *order, HostLayer group, GError **error);

/* Takes the size from the image's canvas, unless a group is to be updated, and refuses an image
 * that cannot hold the layers. */
gboolean order_fit_image(Order *order, GError **error);
