#include "device/cpu/write-buffer.h"

#include "base/memory.h"
#include "base/threads.h"

enum { STRIPE_CELLS = 1 << 12, BATCH = 128, LOOK_AHEAD = 24 };

typedef struct {
  guint32 cell, amount;
} Entry;

struct BbWriteBuffer {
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

gsize bb_write_buffer_bytes(gboolean striped) {
  return sizeof(BbWriteBuffer) +
         (striped ? BB_STRIPES : 1) * sizeof((BbWriteBuffer *)0)->entries[0];
}

BbWriteBuffer *bb_write_buffer_new(BbHistogram *histogram, unsigned channels, BbStripes *stripes) {
  BbWriteBuffer *buffer = g_malloc(bb_write_buffer_bytes(stripes != NULL));
  *buffer = (BbWriteBuffer){histogram, channels, stripes};
  return buffer;
}

void bb_write_buffer_free(BbWriteBuffer *buffer) {
  g_free(buffer);
}

static void add_alone(const BbWriteBuffer *buffer, Entry entry) {
  BbHistogram *histogram = buffer->histogram;
  for (unsigned left = bb_counts_of_cell(buffer->channels); left; left &= left - 1)
    bb_histogram_add_alone(histogram,
                           (gsize)entry.cell * bb_cell_stride(histogram, buffer->channels) +
                               __builtin_ctz(left),
                           (guint64)entry.amount << buffer->exponent);
}

static void send(BbWriteBuffer *buffer, int stripe) {
  BbHistogram *histogram = buffer->histogram;
  const Entry *entries = buffer->entries[stripe];
  const int count = buffer->waiting[stripe];
  buffer->waiting[stripe] = 0;
  if (buffer->stripes)
    bb_lock(&buffer->stripes->stripe[stripe].mutex);
  for (int i = -LOOK_AHEAD; i < count; i++) {
    if (i + LOOK_AHEAD < count)
      __builtin_prefetch(histogram->low + (gsize)entries[i + LOOK_AHEAD].cell *
                                              bb_cell_stride(histogram, buffer->channels),
                         1);
    if (i >= 0 && buffer->stripes)
      add_alone(buffer, entries[i]);
    else if (i >= 0)
      bb_histogram_add_scaled(histogram, entries[i].cell, buffer->channels, entries[i].amount,
                              buffer->exponent);
  }
  if (buffer->stripes)
    bb_unlock(&buffer->stripes->stripe[stripe].mutex);
}

void bb_write_buffer_drain(BbWriteBuffer *buffer) {
  for (int stripe = 0; stripe < (buffer->stripes ? BB_STRIPES : 1); stripe++)
    if (buffer->waiting[stripe])
      send(buffer, stripe);
}

void bb_write_buffer_add(BbWriteBuffer *buffer, const BbHits *hits, int exponent) {
  const int count = hits->count;
  if (count && exponent != buffer->exponent) {
    bb_write_buffer_drain(buffer);
    buffer->exponent = exponent;
  }
  const guint32 mask = buffer->stripes ? BB_STRIPES - 1 : 0;
  for (int i = 0; i < count; i++) {
    const int stripe = (int)(hits->cell[i] / STRIPE_CELLS & mask);
    buffer->entries[stripe][buffer->waiting[stripe]++] = (Entry){hits->cell[i], hits->tag[i]};
    if (buffer->waiting[stripe] == BATCH)
      send(buffer, stripe);
  }
}
