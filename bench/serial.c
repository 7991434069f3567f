/* Renders and develops a picture, and prints the CPU seconds that this took, those of them that no
 * second thread could share, and the time that it would take if each thread had a core. Its
 * argument is settings words. The linker leads every call of a pool through here. */
#include "base/pool.h"
#include "explore/complete.h"
#include "image/picture.h"
#include "preset/input.h"
#include "render/still.h"

#include <stdio.h>
#include <time.h>

// NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker's name
void __real_bb_pool_run(BbPool *pool, int workers, BbWorkFunc work, gpointer data);

static double shared, shared_time;

static double cpu_seconds(void) {
  return (double)clock() / CLOCKS_PER_SEC;
}

// NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)
void __wrap_bb_pool_run(BbPool *pool, int workers, BbWorkFunc work, gpointer data) {
  const double before = cpu_seconds();
  __real_bb_pool_run(pool, workers, work, data);
  if (workers > 1) {
    shared += cpu_seconds() - before;
    shared_time += (cpu_seconds() - before) / workers;
  }
}

static gboolean ignore(G_GNUC_UNUSED const BbStrip *strip, G_GNUC_UNUSED gpointer data,
                       G_GNUC_UNUSED GError **error) {
  return TRUE;
}

int main(int argc, char **argv) {
  g_autoptr(GError) error = NULL;
  BbSettings settings;
  bb_settings_init(&settings);
  g_autoptr(BbRecord) record = bb_settings_parse(&settings, argc > 1 ? argv[1] : "", &error) &&
                                       bb_settings_complete(&settings, &error)
                                   ? bb_render(&settings, &error)
                                   : NULL;
  if (!record) {
    g_printerr("%s\n", error->message);
    return 1;
  }
  g_autoptr(BbField) field = bb_record_field(record);
  bb_picture_develop(field, &settings.values, (BbDevelopment){.composite = TRUE}, ignore, NULL,
                     NULL);
  const double all = cpu_seconds();
  printf("%.3f %.3f %.3f\n", all, all - shared, all - shared + shared_time);
  return 0;
}
