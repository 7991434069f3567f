#include "settings/values.h"

#include "base/machine.h"
#include "base/memory.h"

guint32 bb_channel_color(const BbValues *values, int channel) {
  static const guint32 PAIR[] = {0xff8000, 0x0080ff};
  static const guint32 MANY[BB_MAX_CHANNELS] = {0xff0000, 0x00ff00, 0x0000ff, 0xff00ff,
                                                0x00ffff, 0xffff00, 0xff8000, 0x8000ff};
  if (values->colors.n)
    return (guint32)bb_at(&values->colors, channel);
  if (bb_channels(values) == 1)
    return 0xffffff;
  return bb_channels(values) == 2 ? PAIR[channel % 2] : MANY[channel];
}

int bb_longest_orbit(const BbValues *values) {
  double longest = 0;
  for (int k = 0; k < bb_channels(values); k++)
    longest = MAX(longest, values->max_iterations.v[k]);
  return (int)longest;
}

guint64 bb_thread_bytes(void) {
  return (3 << 20) + bb_thread_overhead();
}

int bb_threads(const BbValues *values) {
  const double wanted = values->threads > 0 ? values->threads : bb_processors();
  const guint64 fitting = MAX(bb_memory_limit() / 4 / bb_thread_bytes(), 1);
  return (int)MIN(wanted, (double)fitting);
}
