#include "device/cpu/outbox.h"

#include "base/memory.h"
#include "base/threads.h"

enum { STRIPE_CELLS = 1 << 12, BATCH = 128, LOOK_AHEAD = 24 };

typedef struct {
  guint32 cell, amount;
} Entry;

struct BbOutbox {
  BbHistogram *histogram;
  unsigned channels;
  BbStripes *stripes;
  int exponent; /* of all that waits */
  guint8 waiting[BB_STRIPES];
  Entry entries[][BATCH + 8]; /* padded, so that the batches do not share cache sets */
};

BbStripes *bb_stripes_new(void) {
  BbStripes *stripes = bb_block_new(sizeof *stripes);
  for (int i = 0; stripes && i < BB_STRIPES; i++)
    g_mutex_init(&stripes->stripe[i].mutex);
  return stripes;
}

void bb_stripes_free(BbStripes *stripes) {
  for (int i = 0; stripes && i < BB_STRIPES; i++)
    g_mutex_clear(&stripes->stripe[i].mutex);
  bb_block_free(stripes, sizeof *stripes);
}

void bb_stripes_add(BbStripes *stripes, BbHistogram *histogram, guint32 cell, unsigned channels,
                    guint32 amount, int exponent) {
  GMutex *mutex = stripes ? &stripes->stripe[cell / STRIPE_CELLS % BB_STRIPES].mutex : NULL;
  if (mutex)
    bb_lock(mutex);
  bb_histogram_add_scaled(histogram, cell, channels, amount, exponent);
  if (mutex)
    bb_unlock(mutex);
}

gsize bb_outbox_bytes(gboolean striped) {
  return sizeof(BbOutbox) + (striped ? BB_STRIPES : 1) * sizeof((BbOutbox *)0)->entries[0];
}

BbOutbox *bb_outbox_new(BbHistogram *histogram, unsigned channels, BbStripes *stripes) {
  BbOutbox *outbox = g_malloc(bb_outbox_bytes(stripes != NULL));
  *outbox = (BbOutbox){histogram, channels, stripes};
  return outbox;
}

void bb_outbox_free(BbOutbox *outbox) {
  g_free(outbox);
}

static void add_alone(const BbOutbox *outbox, Entry entry) {
  BbHistogram *histogram = outbox->histogram;
  for (unsigned left = outbox->channels; left; left &= left - 1)
    bb_histogram_add_alone(histogram, (gsize)entry.cell * histogram->channels + __builtin_ctz(left),
                           (guint64)entry.amount << outbox->exponent);
}

static void send(BbOutbox *outbox, int stripe) {
  BbHistogram *histogram = outbox->histogram;
  const Entry *entries = outbox->entries[stripe];
  const int count = outbox->waiting[stripe];
  outbox->waiting[stripe] = 0;
  if (outbox->stripes)
    bb_lock(&outbox->stripes->stripe[stripe].mutex);
  for (int i = -LOOK_AHEAD; i < count; i++) {
    if (i + LOOK_AHEAD < count)
      __builtin_prefetch(histogram->low + (gsize)entries[i + LOOK_AHEAD].cell * histogram->channels,
                         1);
    if (i >= 0 && outbox->stripes)
      add_alone(outbox, entries[i]);
    else if (i >= 0)
      bb_histogram_add_scaled(histogram, entries[i].cell, outbox->channels, entries[i].amount,
                              outbox->exponent);
  }
  if (outbox->stripes)
    bb_unlock(&outbox->stripes->stripe[stripe].mutex);
}

void bb_outbox_drain(BbOutbox *outbox) {
  for (int stripe = 0; stripe < (outbox->stripes ? BB_STRIPES : 1); stripe++)
    if (outbox->waiting[stripe])
      send(outbox, stripe);
}

void bb_outbox_post(BbOutbox *outbox, const BbHits *hits, int exponent) {
  const int count = hits->count;
  if (count && exponent != outbox->exponent) {
    bb_outbox_drain(outbox);
    outbox->exponent = exponent;
  }
  const guint32 mask = outbox->stripes ? BB_STRIPES - 1 : 0;
  for (int i = 0; i < count; i++) {
    const int stripe = (int)(hits->cell[i] / STRIPE_CELLS & mask);
    outbox->entries[stripe][outbox->waiting[stripe]++] = (Entry){hits->cell[i], hits->tag[i]};
    if (outbox->waiting[stripe] == BATCH)
      send(outbox, stripe);
  }
}
