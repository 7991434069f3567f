#include "device/opencl/program.h"

#include "base/error.h"
#include "base/threads.h"
#include "device/opencl/api.h"

#include <string.h>

static void clear(gpointer data) {
  BbClProgram *program = data;
  if (program->program)
    bb_cl()->ReleaseProgram(program->program);
  if (program->context)
    bb_cl()->ReleaseContext(program->context);
  g_free(program->source);
}

BbClProgram *bb_cl_program_ref(BbClProgram *program) {
  return g_atomic_rc_box_acquire(program);
}

void bb_cl_program_unref(BbClProgram *program) {
  if (program)
    g_atomic_rc_box_release_full(program, clear);
}

static gboolean fail_to_build(const BbClProgram *program, int status, GError **error) {
  gsize size = 0;
  gpointer id = program->device->id;
  bb_cl()->GetProgramBuildInfo(program->program, id, CL_PROGRAM_BUILD_LOG, 0, NULL, &size);
  g_autofree char *log = g_malloc0(size + 1);
  bb_cl()->GetProgramBuildInfo(program->program, id, CL_PROGRAM_BUILD_LOG, size, log, NULL);
  g_autofree char *shown = bb_excerpt(g_strstrip(log));
  return bb_fail(error, BB_ERROR_FAILED, _("its driver cannot build the kernel (error %d, “%s”)"),
                 status, shown);
}

static gboolean build(BbClProgram *program, GError **error) {
  const BbCl *cl = bb_cl();
  const char *source = program->source;
  int status = 0;
  program->context = cl->CreateContext(NULL, 1, &program->device->id, NULL, NULL, &status);
  if (status == 0)
    program->program = cl->CreateProgramWithSource(program->context, 1, &source, NULL, &status);
  if (!bb_cl_succeeded(status, error))
    return FALSE;
  status = cl->BuildProgram(program->program, 1, &program->device->id, "-w", NULL, NULL);
  return status == 0 || fail_to_build(program, status, error);
}

BbClProgram *bb_cl_program_get(const BbClDevice *device, const char *source,
                               BbClPrecision precision, GError **error) {
  static GMutex mutex;
  static BbClProgram *last;
  bb_lock(&mutex);
  if (!last || last->device != device || g_atomic_int_get(&last->spoilt) ||
      strcmp(last->source, source) != 0) {
    bb_cl_program_unref(last);
    last = g_atomic_rc_box_new0(BbClProgram);
    *last = (BbClProgram){device, g_strdup(source), precision};
    if (!build(last, error))
      g_clear_pointer(&last, bb_cl_program_unref);
  }
  BbClProgram *program = last ? bb_cl_program_ref(last) : NULL;
  bb_unlock(&mutex);
  return program;
}
