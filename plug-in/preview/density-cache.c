#include "preview/density-cache.h"

#include "base/memory.h"
#include "settings/settings.h"

enum { SKETCH_SIDE = 200, MOST_BYTES = 1 << 28, MOST_DENSITIES = 64 };

Density *density_new(BbField *field, const BbValues *values) {
  Density *density = g_new(Density, 1);
  *density = (Density){field, bb_field_copy(field, SKETCH_SIDE), .values = *values, .pass = -1,
                       .haze = -1};
  return density;
}

void density_free(Density *density) {
  if (!density)
    return;
  bb_smoother_free(density->smoother);
  bb_field_free(density->sketch);
  bb_field_free(density->field);
  g_free(density);
}

gboolean density_serves(const Density *density, const BbValues *values) {
  return density && bb_same_counts(&density->values, values);
}

/* A zoom's classes take about three times as much again. */
static guint64 bytes_of(const Density *density) {
  const BbField *field = density->field;
  return sizeof(float) * field->width * field->height * field->channels * (field->cascade ? 4 : 1);
}

static gboolean is_full(const GQueue *cache) {
  guint64 bytes = 0;
  for (const GList *item = cache->head; item; item = item->next)
    bytes += bytes_of(item->data);
  return cache->length > MOST_DENSITIES || bytes > MIN(MOST_BYTES, bb_memory_limit() / 16);
}

/* The hasty pictures that a drag leaves behind are not worth a place. */
void density_cache_put(GQueue *cache, Density *density) {
  if (!density || (density->pass < 1 && !density->given)) {
    density_free(density);
    return;
  }
  g_clear_pointer(&density->smoother, bb_smoother_free);
  g_queue_push_head(cache, density);
  while (is_full(cache))
    density_free(g_queue_pop_tail(cache));
}

Density *density_cache_take(GQueue *cache, const BbValues *values) {
  for (GList *item = cache->head; item; item = item->next)
    if (density_serves(item->data, values)) {
      Density *density = item->data;
      g_queue_delete_link(cache, item);
      return density;
    }
  return NULL;
}
