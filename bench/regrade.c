/* Prints the milliseconds that the dialog's preview takes to follow a change of the look, and those
 * that it takes for a picture of new counts. Its argument is settings words. */
#include "explore/complete.h"
#include "preset/input.h"
#include "preview/preview-image.h"
#include "render/still.h"

#include <stdio.h>
#include <stdlib.h>

enum { ROUNDS = 21 };

static int by_size(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static double median_time(const BbField *field, BbValues values, gboolean keeps) {
  g_autoptr(BbSmoother) smoother = NULL;
  double times[ROUNDS];
  for (int i = 0; i < ROUNDS; i++) {
    const gint64 start = g_get_monotonic_time();
    values.exposure.v[0] *= 1.01;
    preview_image_free(
        preview_image_develop(field, &values, (Viewing){0}, keeps ? &smoother : NULL));
    times[i] = (double)(g_get_monotonic_time() - start) / 1000;
  }
  qsort(times, ROUNDS, sizeof *times, by_size);
  return times[ROUNDS / 2];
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
  g_autoptr(BbField) whole = bb_record_field(record);
  g_autoptr(BbField) field = bb_field_copy(whole, G_MAXINT);
  printf("%.1f %.1f\n", median_time(field, settings.values, TRUE),
         median_time(field, settings.values, FALSE));
  return 0;
}
