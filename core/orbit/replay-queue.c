#include "orbit/replay-queue.h"

enum { CHANNEL_SETS = 1 << BB_MAX_CHANNELS, LENGTH_CLASSES = 4 * 27 };

struct BbReplayQueue {
  gboolean single;
  BbDrawFunc draw;
  gpointer data;
  BbOrbitList *lists[CHANNEL_SETS]; /* LENGTH_CLASSES each; all made when first needed */
  BbOrbitList rest;
};

BbReplayQueue *bb_replay_queue_new(gboolean single, BbDrawFunc draw, gpointer data) {
  BbReplayQueue *queue = g_new(BbReplayQueue, 1);
  *queue = (BbReplayQueue){single, draw, data};
  bb_list_init(&queue->rest, BB_BUNDLE, single);
  return queue;
}

void bb_replay_queue_free(BbReplayQueue *queue) {
  for (int set = 0; set < CHANNEL_SETS; set++) {
    for (int i = 0; queue->lists[set] && i < LENGTH_CLASSES; i++)
      g_free(queue->lists[set][i].data);
    g_free(queue->lists[set]);
  }
  g_free(queue->rest.data);
  g_free(queue);
}

/* Four classes to an octave. */
static unsigned length_class(unsigned length) {
  unsigned shift = g_bit_storage(length | 4) - 3;
  return 4 * shift + (length >> shift);
}

static void send(const BbReplayQueue *queue, BbOrbitList *list, unsigned channels) {
  queue->draw((BbSlice){list, 0, list->count}, channels, queue->data);
  list->count = 0;
}

void bb_replay_queue_put(BbReplayQueue *queue, const BbOrbit *orbit, BbStretch stretch,
                         int repeats) {
  if (stretch.end <= stretch.lead || repeats == 0)
    return;
  if (!queue->lists[stretch.channels])
    queue->lists[stretch.channels] = g_new0(BbOrbitList, LENGTH_CLASSES);
  BbOrbitList *list = &queue->lists[stretch.channels][length_class(stretch.end)];
  if (!list->data)
    bb_list_init(list, BB_BUNDLE, queue->single);
  const double fields[BB_FIELDS] = {orbit->at[0], orbit->at[1], orbit->at[2], orbit->at[3],
                                    orbit->label, stretch.end,  stretch.lead, repeats};
  for (int field = 0; field < BB_FIELDS; field++)
    bb_list_set(list, field, list->count, fields[field]);
  if (++list->count == BB_BUNDLE)
    send(queue, list, stretch.channels);
}

/* Longest first, so that what shares a last bundle is still as alike as can be. */
static void drain_set(BbReplayQueue *queue, unsigned channels) {
  BbOrbitList *rest = &queue->rest;
  for (int i = LENGTH_CLASSES - 1; i >= 0; i--)
    for (BbOrbitList *list = &queue->lists[channels][i]; list->count; list->count--) {
      for (int field = 0; field < BB_FIELDS; field++)
        bb_list_set(rest, field, rest->count, bb_list_get(list, field, list->count - 1));
      if (++rest->count == BB_BUNDLE)
        send(queue, rest, channels);
    }
  if (rest->count)
    send(queue, rest, channels);
}

void bb_replay_queue_drain(BbReplayQueue *queue) {
  for (int set = 1; set < CHANNEL_SETS; set++)
    if (queue->lists[set])
      drain_set(queue, set);
}
