#include "preview/thumbnail.h"

#include "orbit/paint.h"
#include "preview/worker.h"
#include "render/still.h"
#include "settings/check.h"

static const double SECONDS = 0.12;
static const double CLEAN = 0.04;

static void render(GTask *task, G_GNUC_UNUSED gpointer object, gpointer data,
                   G_GNUC_UNUSED GCancellable *cancellable) {
  BbSettings *settings = data;
  g_autoptr(BbRecord) record =
      bb_settings_finish(settings, NULL) && bb_paint_check(&settings->values, NULL)
          ? bb_render(settings, NULL)
          : NULL;
  g_autoptr(BbField) field = record ? bb_record_field(record) : NULL;
  g_task_return_pointer(
      task, field ? preview_image_develop(field, &settings->values, (Viewing){0}, NULL) : NULL,
      (GDestroyNotify)preview_image_free);
}

void thumbnail_render_async(const BbValues *values, int longest, GAsyncReadyCallback done,
                            gpointer data) {
  const double scale = (double)longest / MAX(values->size[0], values->size[1]);
  BbSettings settings = preview_settings(values, (int)(scale * values->size[0]),
                                         (int)(scale * values->size[1]), SECONDS, CLEAN);
  settings.values.frames = 1;
  g_autoptr(GTask) task = g_task_new(NULL, NULL, done, data);
  g_task_set_task_data(task, g_memdup2(&settings, sizeof settings), g_free);
  g_task_run_in_thread(task, render);
}

PreviewImage *thumbnail_render_finish(GAsyncResult *result) {
  return g_task_propagate_pointer(G_TASK(result), NULL);
}
