#include "render/draft.h"

#include "render/crew.h"
#include "render/pace.h"

enum { LONGEST_SIDE = 1000 };

BbField *bb_draft(const BbValues *values, BbMap *map, int longest, double seconds,
                  const BbHalt *halt) {
  const gint64 start = g_get_monotonic_time();
  g_autoptr(BbRecord) record = bb_record_new(&(BbSettings){.values = *values});
  BbValues *small = &record->settings.values;
  const int factor = (MAX(values->size[0], values->size[1]) - 1) / MIN(longest, LONGEST_SIDE) + 1;
  for (int i = 0; i < 2; i++)
    small->size[i] = MAX(values->size[i] / factor, 1);
  small->seconds = seconds;
  small->noise = 0;
  record->map = map;
  if (!(record->histogram = bb_histogram_new(small, NULL)))
    return NULL;
  g_autoptr(BbCrew) crew = bb_crew_new(small, map, record->histogram, halt);
  BbPace pace;
  bb_pace_init(&pace, small);
  for (BbRound round;
       !bb_halted(halt) && bb_pace_next(&pace, record, bb_seconds_since(start), &round);) {
    const gint64 before = g_get_monotonic_time();
    bb_crew_draw(crew, round);
    bb_pace_note(&pace, round, bb_seconds_since(before));
    bb_record_add_range(record, (BbRange){round.first, round.first + (1ULL << round.bits)});
  }
  bb_crew_deposit(crew);
  g_autoptr(BbField) field = bb_record_field(record);
  return bb_field_copy(field, longest);
}
