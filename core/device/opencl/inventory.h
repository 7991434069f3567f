/* The system's OpenCL devices. */
#pragma once

#include "settings/values.h"

typedef struct {
  gpointer id;
  char name[128]; /* valid UTF-8 */
  gboolean gpu, doubles;
  gboolean own_memory; /* it is a card, and not built into the processor */
  gboolean subnormals; /* in single precision, as every device has in double */
  guint32 units;
  guint64 largest_buffer;
} BbClDevice;

typedef struct {
  int count;
  BbClDevice device[BB_MAX_DEVICES]; /* the most promising first */
} BbClInventory;

/* The first call loads the drivers, which can take a second. The list never changes. */
const BbClInventory *bb_cl_inventory(void);

/* The device that a value of the setting names, or NULL. For `auto` it is the first GPU, and any
 * others follow it in the inventory. */
const BbClDevice *bb_cl_device_for(int choice);
