#include "render/draft.h"

#include "device/cpu/cpu.h"
#include "render/scheduler.h"

enum { LONGEST_SIDE = 1000 };

BbField *bb_draft(const BbValues *values, BbMap *map, int longest, double seconds, BbPool *pool,
                  const BbHalt *halt) {
  const gint64 start = g_get_monotonic_time();
  g_autoptr(BbRecord) record = bb_record_new(&(BbSettings){.values = *values});
  BbValues *small = &record->settings.values;
  const int factor = (MAX(values->size[0], values->size[1]) - 1) / MIN(longest, LONGEST_SIDE) + 1;
  for (int i = 0; i < 2; i++)
    small->size[i] = MAX(values->size[i] / factor, 1);
  small->seconds = seconds;
  small->noise = 0;
  record->current.map = map;
  if (!(record->current.histogram =
            bb_histogram_new(bb_view_of(small), bb_channels(small), NULL)) ||
      !bb_cascade_attach(record->current.histogram, &map->cascade, NULL))
    return NULL;
  g_autoptr(BbDevice) device = bb_cpu_device_new(
      &(BbWorkload){small, bb_choose_method(small), map, record->current.histogram, pool, halt});
  BbScheduler scheduler;
  bb_scheduler_init(&scheduler, small);
  for (BbRound round; !bb_halted(halt) &&
                      bb_scheduler_next(&scheduler, record, bb_seconds_since(start), &round);) {
    const gint64 before = g_get_monotonic_time();
    device->draw(device, round);
    bb_scheduler_note(&scheduler, round, bb_seconds_since(before));
    bb_record_add_samples(record, (BbRange){round.first, round.first + (1ULL << round.bits)});
  }
  device->deposit(device);
  g_autoptr(BbField) field = bb_record_field(record);
  return bb_field_copy(field, longest);
}
