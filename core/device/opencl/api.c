#include "device/opencl/api.h"

#include "base/drivers.h"
#include "base/error.h"

#if defined(G_OS_WIN32)
#define LIBRARY "OpenCL.dll"
#elif defined(__APPLE__)
#define LIBRARY "/System/Library/Frameworks/OpenCL.framework/OpenCL"
#else
#define LIBRARY "libOpenCL.so.1"
#endif

#define LOOK_UP(result, name, ...) {"cl" #name, G_STRUCT_OFFSET(BbCl, name)},

static gpointer load(G_GNUC_UNUSED gpointer data) {
  static const struct {
    const char *name;
    glong offset;
  } FUNCTIONS[] = {BB_CL_FUNCTIONS(LOOK_UP)};
  static BbCl cl;
  gpointer library = bb_library_open(LIBRARY);
  for (gsize i = 0; i < G_N_ELEMENTS(FUNCTIONS); i++) {
    gpointer function = library ? bb_library_function(library, FUNCTIONS[i].name) : NULL;
    if (!function)
      return NULL;
    memcpy(G_STRUCT_MEMBER_P(&cl, FUNCTIONS[i].offset), &function, sizeof function);
  }
  return &cl;
}

const BbCl *bb_cl(void) {
  static GOnce once = G_ONCE_INIT;
  return g_once(&once, load, NULL);
}

gboolean bb_cl_succeeded(int status, GError **error) {
  if (status == CL_MEM_OBJECT_ALLOCATION_FAILURE || status == CL_OUT_OF_HOST_MEMORY ||
      status == CL_INVALID_BUFFER_SIZE)
    return bb_fail(error, BB_ERROR_FAILED, _("it has too little memory for this picture"));
  return status == 0 ||
         bb_fail(error, BB_ERROR_FAILED, _("its driver failed with OpenCL error %d"), status);
}
