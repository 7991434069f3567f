#include "device/opencl/inventory.h"

#include "base/machine.h"
#include "base/terminal.h"
#include "device/opencl/api.h"

#include <string.h>

enum { MOST_PLATFORMS = 16 };

/* A question that the driver does not answer leaves the value as it is. */
#define ASK(id, question, value) bb_cl()->GetDeviceInfo(id, question, sizeof(value), &(value), NULL)

static gboolean is_usable(gpointer id) {
  guint32 available = FALSE;
  guint32 compiles = FALSE;
  guint32 little_endian = FALSE;
  char version[256] = "";
  ASK(id, CL_DEVICE_AVAILABLE, available);
  ASK(id, CL_DEVICE_COMPILER_AVAILABLE, compiles);
  ASK(id, CL_DEVICE_ENDIAN_LITTLE, little_endian);
  ASK(id, CL_DEVICE_VERSION, version);
  return available && compiles && !little_endian == (G_BYTE_ORDER != G_LITTLE_ENDIAN) &&
         strncmp(version, "OpenCL 1.2", strlen("OpenCL 1.2")) >= 0;
}

static BbClDevice describe(gpointer id) {
  BbClDevice device = {id, .units = 1};
  guint64 type = 0;
  guint64 singles = 0;
  guint64 doubles = 0;
  guint32 unified = TRUE;
  char name[1024] = "";
  ASK(id, CL_DEVICE_TYPE, type);
  ASK(id, CL_DEVICE_SINGLE_FP_CONFIG, singles);
  ASK(id, CL_DEVICE_DOUBLE_FP_CONFIG, doubles);
  ASK(id, CL_DEVICE_MAX_COMPUTE_UNITS, device.units);
  ASK(id, CL_DEVICE_MAX_MEM_ALLOC_SIZE, device.largest_buffer);
  ASK(id, CL_DEVICE_HOST_UNIFIED_MEMORY, unified);
  ASK(id, CL_DEVICE_NAME, name);
  name[sizeof device.name - 1] = '\0';
  g_autofree char *ascii = g_str_to_ascii(name, "C");
  g_strlcpy(device.name, g_strstrip(ascii), sizeof device.name);
  device.gpu = (type & CL_DEVICE_TYPE_GPU) != 0;
  device.own_memory = !unified;
  device.doubles = doubles != 0;
  device.subnormals = (singles & CL_FP_DENORM) != 0;
  return device;
}

/* Built-in graphics can list more units than a card does, and may have doubles too. */
static int best_first(gconstpointer first, gconstpointer second) {
  const BbClDevice *a = first;
  const BbClDevice *b = second;
  return a->gpu != b->gpu                 ? b->gpu - a->gpu
         : a->own_memory != b->own_memory ? b->own_memory - a->own_memory
         : a->doubles != b->doubles       ? b->doubles - a->doubles
                                          : (b->units > a->units) - (b->units < a->units);
}

static gpointer ask_drivers(void) {
  static BbClInventory inventory;
  g_autoptr(GArray) all = g_array_new(FALSE, FALSE, sizeof(BbClDevice));
  gpointer platforms[MOST_PLATFORMS];
  guint count = 0;
  if (!bb_cl() || bb_cl()->GetPlatformIDs(MOST_PLATFORMS, platforms, &count) != 0)
    return &inventory;
  for (guint p = 0; p < MIN(count, MOST_PLATFORMS); p++) {
    gpointer ids[BB_MAX_DEVICES];
    guint found = 0;
    if (bb_cl()->GetDeviceIDs(platforms[p], CL_DEVICE_TYPE_ALL, BB_MAX_DEVICES, ids, &found) != 0)
      continue;
    for (guint i = 0; i < MIN(found, BB_MAX_DEVICES); i++)
      if (is_usable(ids[i]))
        g_array_append_vals(all, (BbClDevice[]){describe(ids[i])}, 1);
  }
  g_array_sort(all, best_first);
  for (; inventory.count < (int)MIN(all->len, BB_MAX_DEVICES); inventory.count++)
    inventory.device[inventory.count] = g_array_index(all, BbClDevice, inventory.count);
  return &inventory;
}

/* A driver's LLVM puts in handlers of its own, which swallow some signals. */
static gpointer take_stock(G_GNUC_UNUSED gpointer data) {
  return bb_signals_keep(ask_drivers);
}

const BbClInventory *bb_cl_inventory(void) {
  static GOnce once = G_ONCE_INIT;
  return g_once(&once, take_stock, NULL);
}

/* A driver can end the program as it loads, as PoCL does without /sys. So `auto` loads none where
 * there is no card, unless the user has said where to look. */
static gboolean may_find_a_card(void) {
  return bb_may_have_gpu() || g_getenv("OCL_ICD_VENDORS") || g_getenv("OCL_ICD_FILENAMES") ||
         g_getenv("LD_LIBRARY_PATH");
}

const BbClDevice *bb_cl_device_for(int choice) {
  if (choice == BB_DEVICE_CPU || (choice == BB_DEVICE_AUTO && !may_find_a_card()))
    return NULL;
  const BbClInventory *inventory = bb_cl_inventory();
  const int index = MAX(choice - BB_DEVICE_FIRST, 0);
  if (index >= inventory->count || (choice == BB_DEVICE_AUTO && !inventory->device[0].gpu))
    return NULL;
  return &inventory->device[index];
}
