#include "orbit/bands.h"

/* The least escape time above `time` at which some channel changes its mind, or 0. */
static int next_cut(const BbValues *values, int time) {
  int next = G_MAXINT;
  for (int k = 0; k < bb_channels(values); k++) {
    int cuts[] = {(int)bb_at(&values->min_iterations, k), (int)values->max_iterations.v[k] + 1};
    for (int i = 0; i < 2; i++)
      if (cuts[i] > time)
        next = MIN(next, cuts[i]);
  }
  return next == G_MAXINT ? 0 : next;
}

static void add_trapped_stretches(BbBand *band, const BbValues *values) {
  for (int lead = (int)values->skip;;) {
    BbStretch stretch = {lead, G_MAXINT, 0};
    for (int k = 0; k < bb_channels(values); k++) {
      int max = (int)values->max_iterations.v[k];
      if (max > lead && max < band->first) {
        stretch.channels |= 1U << k;
        stretch.end = MIN(stretch.end, max);
      }
    }
    if (!stretch.channels)
      return;
    band->stretch[band->stretches++] = stretch;
    lead = stretch.end;
  }
}

void bb_bands_init(BbBands *bands, const BbValues *values) {
  *bands = (BbBands){.skip = (int)values->skip,
                     .apart = values->color_by != BB_COLOR_BY_LENGTH ? bb_channels(values) : 0,
                     .picked = bb_picks_channels(values) ? bb_channels(values) : 0};
  for (int first = 1; first; first = next_cut(values, first)) {
    BbBand *band = &bands->band[bands->count];
    band->first = first;
    for (int k = 0; k < bb_channels(values) && values->orbits != BB_ORBITS_TRAPPED; k++)
      if (first >= bb_at(&values->min_iterations, k) && first <= values->max_iterations.v[k])
        band->escaping |= 1U << k;
    if (values->orbits != BB_ORBITS_ESCAPING)
      add_trapped_stretches(band, values);
    bands->count++;
  }
}

int bb_bands_channel_sets(const BbBands *bands, guint8 sets[BB_MAX_SETS]) {
  for (int k = 0; k < bands->apart; k++)
    sets[k] = 1U << k;
  if (bands->apart)
    return bands->apart;
  gboolean used[BB_MAX_SETS] = {0};
  for (const BbBand *band = bands->band; band < bands->band + bands->count; band++) {
    used[band->escaping] = TRUE;
    for (int s = 0; s < band->stretches; s++)
      used[band->stretch[s].channels] = TRUE;
  }
  int count = 0;
  for (int set = 1; set < BB_MAX_SETS; set++)
    if (used[set])
      sets[count++] = set;
  return count;
}
