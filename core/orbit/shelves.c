#include "orbit/shelves.h"

enum { CHANNEL_SETS = 1 << BB_MAX_CHANNELS, LENGTH_CLASSES = 4 * 27 };

struct BbShelves {
  gboolean single;
  BbDrawFunc draw;
  gpointer data;
  BbOrbitList *lists[CHANNEL_SETS]; /* LENGTH_CLASSES each; all made when first needed */
  BbOrbitList rest;
};

BbShelves *bb_shelves_new(gboolean single, BbDrawFunc draw, gpointer data) {
  BbShelves *shelves = g_new(BbShelves, 1);
  *shelves = (BbShelves){single, draw, data};
  bb_list_init(&shelves->rest, BB_BUNDLE, single);
  return shelves;
}

void bb_shelves_free(BbShelves *shelves) {
  for (int set = 0; set < CHANNEL_SETS; set++) {
    for (int i = 0; shelves->lists[set] && i < LENGTH_CLASSES; i++)
      g_free(shelves->lists[set][i].data);
    g_free(shelves->lists[set]);
  }
  g_free(shelves->rest.data);
  g_free(shelves);
}

/* Four classes to an octave. */
static unsigned length_class(unsigned length) {
  unsigned shift = g_bit_storage(length | 4) - 3;
  return 4 * shift + (length >> shift);
}

static void send(const BbShelves *shelves, BbOrbitList *list, unsigned channels) {
  shelves->draw((BbSlice){list, 0, list->count}, channels, shelves->data);
  list->count = 0;
}

void bb_shelves_put(BbShelves *shelves, const BbOrbit *orbit, BbStretch stretch, int repeats) {
  if (stretch.end <= stretch.lead || repeats == 0)
    return;
  if (!shelves->lists[stretch.channels])
    shelves->lists[stretch.channels] = g_new0(BbOrbitList, LENGTH_CLASSES);
  BbOrbitList *list = &shelves->lists[stretch.channels][length_class(stretch.end)];
  if (!list->data)
    bb_list_init(list, BB_BUNDLE, shelves->single);
  const double fields[BB_FIELDS] = {orbit->at[0], orbit->at[1], orbit->at[2], orbit->at[3],
                                    orbit->label, stretch.end,  stretch.lead, repeats};
  for (int field = 0; field < BB_FIELDS; field++)
    bb_list_set(list, field, list->count, fields[field]);
  if (++list->count == BB_BUNDLE)
    send(shelves, list, stretch.channels);
}

/* Longest first, so that what shares a last bundle is still as alike as can be. */
static void drain_set(BbShelves *shelves, unsigned channels) {
  BbOrbitList *rest = &shelves->rest;
  for (int i = LENGTH_CLASSES - 1; i >= 0; i--)
    for (BbOrbitList *list = &shelves->lists[channels][i]; list->count; list->count--) {
      for (int field = 0; field < BB_FIELDS; field++)
        bb_list_set(rest, field, rest->count, bb_list_get(list, field, list->count - 1));
      if (++rest->count == BB_BUNDLE)
        send(shelves, rest, channels);
    }
  if (rest->count)
    send(shelves, rest, channels);
}

void bb_shelves_drain(BbShelves *shelves) {
  for (int set = 1; set < CHANNEL_SETS; set++)
    if (shelves->lists[set])
      drain_set(shelves, set);
}
