/* The part of OpenCL 1.2 that is used. It is loaded at run time and declared here, so
 * neither building nor running needs it. */
#pragma once

#include <glib.h>

#if defined(_WIN32) && !defined(_WIN64)
#define BB_CL_CALL __stdcall
#else
#define BB_CL_CALL
#endif

enum {
  CL_COMPLETE = 0,
  CL_DEVICE_TYPE_GPU = 4,
  CL_FP_DENORM = 1,
  CL_MEM_READ_WRITE = 1,
  CL_MAP_READ_WRITE = 3,
  CL_MEM_ALLOC_HOST_PTR = 16,
  CL_MEM_COPY_HOST_PTR = 32,
  CL_DEVICE_TYPE = 0x1000,
  CL_DEVICE_MAX_COMPUTE_UNITS = 0x1002,
  CL_DEVICE_MAX_MEM_ALLOC_SIZE = 0x1010,
  CL_DEVICE_SINGLE_FP_CONFIG = 0x101B,
  CL_DEVICE_ENDIAN_LITTLE = 0x1026,
  CL_DEVICE_AVAILABLE = 0x1027,
  CL_DEVICE_COMPILER_AVAILABLE = 0x1028,
  CL_DEVICE_NAME = 0x102B,
  CL_DEVICE_VERSION = 0x102F,
  CL_DEVICE_DOUBLE_FP_CONFIG = 0x1032,
  CL_DEVICE_HOST_UNIFIED_MEMORY = 0x1035,
  CL_PROGRAM_BUILD_LOG = 0x1183,
  CL_KERNEL_WORK_GROUP_SIZE = 0x11B0,
  CL_EVENT_COMMAND_EXECUTION_STATUS = 0x11D3,
  CL_MEM_OBJECT_ALLOCATION_FAILURE = -4,
  CL_OUT_OF_HOST_MEMORY = -6,
  CL_INVALID_BUFFER_SIZE = -61,
};
#define CL_DEVICE_TYPE_ALL 0xFFFFFFFFU

/* Each function's result, name and parameters. Every object is a gpointer. */
#define BB_CL_FUNCTIONS(F)                                                                         \
  F(int, GetPlatformIDs, guint, gpointer *, guint *)                                               \
  F(int, GetDeviceIDs, gpointer, guint64, guint, gpointer *, guint *)                              \
  F(int, GetDeviceInfo, gpointer, guint, gsize, void *, gsize *)                                   \
  F(gpointer, CreateContext, const gintptr *, guint, const gpointer *, void *, void *, int *)      \
  F(gpointer, CreateProgramWithSource, gpointer, guint, const char **, const gsize *, int *)       \
  F(int, BuildProgram, gpointer, guint, const gpointer *, const char *, void *, void *)            \
  F(int, GetProgramBuildInfo, gpointer, gpointer, guint, gsize, void *, gsize *)                   \
  F(gpointer, CreateKernel, gpointer, const char *, int *)                                         \
  F(int, GetKernelWorkGroupInfo, gpointer, gpointer, guint, gsize, void *, gsize *)                \
  F(int, SetKernelArg, gpointer, guint, gsize, const void *)                                       \
  F(gpointer, CreateCommandQueue, gpointer, gpointer, guint64, int *)                              \
  F(gpointer, CreateBuffer, gpointer, guint64, gsize, const void *, int *)                         \
  F(int, EnqueueFillBuffer, gpointer, gpointer, const void *, gsize, gsize, gsize, guint,          \
    const gpointer *, gpointer *)                                                                  \
  F(int, EnqueueReadBuffer, gpointer, gpointer, guint, gsize, gsize, void *, guint,                \
    const gpointer *, gpointer *)                                                                  \
  F(int, EnqueueNDRangeKernel, gpointer, gpointer, guint, const gsize *, const gsize *,            \
    const gsize *, guint, const gpointer *, gpointer *)                                            \
  F(gpointer, EnqueueMapBuffer, gpointer, gpointer, guint, guint64, gsize, gsize, guint,           \
    const gpointer *, gpointer *, int *)                                                           \
  F(int, EnqueueUnmapMemObject, gpointer, gpointer, gpointer, guint, const gpointer *, gpointer *) \
  F(int, Flush, gpointer)                                                                          \
  F(int, GetEventInfo, gpointer, guint, gsize, void *, gsize *)                                    \
  F(int, ReleaseEvent, gpointer)                                                                   \
  F(int, ReleaseMemObject, gpointer)                                                               \
  F(int, ReleaseCommandQueue, gpointer)                                                            \
  F(int, ReleaseKernel, gpointer)                                                                  \
  F(int, ReleaseProgram, gpointer)                                                                 \
  F(int, ReleaseContext, gpointer)

// NOLINTNEXTLINE(bugprone-macro-parentheses)
#define BB_CL_MEMBER(result, name, ...) result(BB_CL_CALL *name)(__VA_ARGS__);
typedef struct {
  BB_CL_FUNCTIONS(BB_CL_MEMBER)
} BbCl;

/* NULL if the system has no OpenCL, or one before 1.2. */
const BbCl *bb_cl(void);

/* TRUE if a call's `status` is success. The error's message says what went wrong, as the end of a
 * sentence that begins with the device's name. So do all errors in this folder. */
gboolean bb_cl_succeeded(int status, GError **error);
