#include "device/cpu/counter.h"

#include "base/memory.h"
#include "base/vectors.h"
#include "device/plane.h"

#include <string.h>

enum { BLOCK = 32, EARLY = 8, LOOK_AHEAD = 3 * BLOCK, HITS_PER_CARRY = 5 };
G_STATIC_ASSERT(2 * BB_BUNDLE + BLOCK <= BB_PADDING);

/* So many words stay in a core's own cache, and gain nothing from being narrower. */
static const gsize FEW_CELLS = 1 << 16;
/* More bytes than this do not stay there, and repay prefetching. */
static const gsize MANY_CELLS = 3 << 18;

struct BbCounter {
  BbHits hits; /* first, so that the flush function can find the rest */
  BbHistogram *histogram;
  unsigned channels;
  gsize *memory;
  gsize cells;
  /* At most one of these: */
  guint8 *bytes; /* the low byte of every cell, and then the high one */
  guint32 *words;
  gint64 excess;  /* of the low bytes' carries over what is tolerable, in hits */
  BbHits carries; /* of the low bytes. They wait a turn, while their high bytes are fetched. */
  BbWriteBuffer *buffer;
};

/* Adds to a byte, and shifts the carry into `carries`. A branch on it would be missed too often. */
BB_INLINE guint32 add_and_note(guint8 *byte, guint8 amount, guint32 carries) {
#if defined(__x86_64__) && !defined(__SANITIZE_ADDRESS__) /* Compilers take twice the steps. */
  __asm__("addb %2, %0; adcl %1, %1" : "+m"(*byte), "+r"(carries) : "q"(amount) : "cc");
  return carries;
#else
  return 2 * carries + __builtin_add_overflow(*byte, amount, byte);
#endif
}

/* Takes one of a block's carries off `bits`, if there is any. Gives the new length of the list. */
BB_INLINE gsize list_carry(const guint32 *cell, guint32 *bits, BbHits *carries, gsize count) {
  carries->cell[count] = cell[BLOCK - 1 - __builtin_ctz(*bits | 1U << (BLOCK - 1))];
  carries->tag[count] = 1;
  count += *bits != 0;
  *bits &= *bits - 1;
  return count;
}

/* For amounts below 256. The last block is filled up with hits that add nothing. */
BB_INLINE void add_small(guint8 *plane, gboolean prefetch, BbHits *from, BbHits *carries) {
  gsize carried = 0;
  const int blocks = (from->count + BLOCK - 1) / BLOCK;
  memset(from->cell + from->count, 0, BLOCK * sizeof *from->cell);
  memset(from->tag + from->count, 0, BLOCK * sizeof *from->tag);
  for (int i = 0; prefetch && i < MIN(LOOK_AHEAD, from->count); i++)
    __builtin_prefetch(plane + from->cell[i], 1);
  for (gsize b = 0; b < (gsize)blocks; b++) {
    const guint32 *cell = from->cell + b * BLOCK;
    const guint32 *ahead = b + LOOK_AHEAD / BLOCK < (gsize)blocks ? cell + LOOK_AHEAD : cell;
    guint32 bits = 0;
    gsize early[EARLY]; /* A store whose address is known early holds up no later load. */
#pragma GCC unroll 8
    for (gsize i = 0; i < EARLY; i++)
      early[i] = cell[i];
#pragma GCC unroll 32
    for (gsize i = 0; i < BLOCK; i++) {
      if (prefetch)
        __builtin_prefetch(plane + ahead[i], 1);
      bits = add_and_note(plane + early[i % EARLY], (guint8)from->tag[b * BLOCK + i], bits);
      early[i % EARLY] = cell[MIN(i + EARLY, BLOCK - 1)];
    }
    /* Most blocks have at most two carries, which are listed without a branch. */
    for (int i = 0; i < 2; i++)
      carried = list_carry(cell, &bits, carries, carried);
    while (G_UNLIKELY(bits))
      carried = list_carry(cell, &bits, carries, carried);
  }
  carries->count = (int)carried;
}

/* For any amounts, and counters of `bits` bits. */
BB_INLINE void add_any(gpointer plane, int bits, const BbHits *from, BbHits *carries) {
  const int count = from->count;
  int carried = 0;
#pragma GCC unroll 4
  for (int i = 0; i < count; i++) {
    const gsize cell = from->cell[i];
    const gsize ahead = from->cell[MIN(i + LOOK_AHEAD, count - 1)];
    __builtin_prefetch((char *)plane + ahead * (bits / 8), 1);
    const guint64 sum =
        (guint64)from->tag[i] + (bits == 8 ? ((guint8 *)plane)[cell] : ((guint32 *)plane)[cell]);
    if (bits == 8)
      ((guint8 *)plane)[cell] = (guint8)sum;
    else
      ((guint32 *)plane)[cell] = (guint32)sum;
    if (G_UNLIKELY(sum >> bits)) {
      carries->cell[carried] = (guint32)cell;
      carries->tag[carried++] = (guint32)(sum >> bits);
    }
  }
  carries->count = carried;
}

static void add_to_low_bytes(const BbCounter *counter, BbHits *hits, BbHits *carries) {
  if (hits->large)
    add_any(counter->bytes, 8, hits, carries);
  else if (counter->cells > MANY_CELLS)
    add_small(counter->bytes, TRUE, hits, carries);
  else
    add_small(counter->bytes, FALSE, hits, carries);
}

BB_INLINE guint32 held_for(const BbCounter *counter, guint32 cell) {
  return counter->bytes   ? counter->bytes[cell] + 256U * counter->bytes[counter->cells + cell]
         : counter->words ? counter->words[cell]
                          : 0;
}

void bb_counter_peek(const BbCounter *counter, const guint32 *cells, int count, double *counts) {
  const gsize stride = counter->histogram->channels;
  for (gsize i = 0; counter->channels == BB_OWN_CHANNEL && i < count * stride; i++)
    counts[i] += held_for(counter, cells[i / stride] * stride + i % stride);
  for (unsigned left = counter->channels; left; left &= left - 1)
    for (int i = 0; i < count; i++)
      counts[i * stride + __builtin_ctz(left)] += held_for(counter, cells[i]);
}

static gpointer take_memory(BbCounter *counter, gsize bytes) {
  gpointer block = bb_block_bytes(bytes) <= *counter->memory ? bb_block_new(bytes) : NULL;
  *counter->memory -= block ? bb_block_bytes(bytes) : 0;
  return block;
}

static void widen(BbCounter *counter) {
  guint32 *words = take_memory(counter, counter->cells * sizeof *words);
  counter->excess = G_MININT64 / 2;
  if (!words)
    return;
  for (gsize cell = 0; cell < counter->cells; cell++)
    words[cell] = held_for(counter, (guint32)cell);
  bb_block_free(g_steal_pointer(&counter->bytes), bb_counter_least_bytes(counter->cells));
  *counter->memory += bb_block_bytes(bb_counter_least_bytes(counter->cells));
  counter->words = words;
}

static void flush(BbHits *hits) {
  BbCounter *counter = (BbCounter *)hits;
  BbHits carries;
  if (counter->bytes) {
    add_any(counter->bytes + counter->cells, 8, &counter->carries, &carries);
    bb_write_buffer_add(counter->buffer, &carries, 16);
    counter->carries.count = 0;
    /* Words must repay their making, and not be made for a few heavy boxes. */
    if (counter->excess > (gint64)counter->cells)
      widen(counter);
  }
  if (counter->bytes) {
    add_to_low_bytes(counter, hits, &counter->carries);
    for (int i = 0; i < MIN(counter->carries.count, LOOK_AHEAD); i++)
      __builtin_prefetch(counter->bytes + counter->cells + counter->carries.cell[i], 1, 2);
    counter->excess += HITS_PER_CARRY * counter->carries.count - hits->count;
  } else if (counter->words) {
    add_any(counter->words, 32, hits, &carries);
    bb_write_buffer_add(counter->buffer, &carries, 32);
  } else {
    bb_write_buffer_add(counter->buffer, hits, 0);
  }
  hits->count = 0;
  hits->large = FALSE;
}

gsize bb_counter_most_bytes(gsize cells) {
  return bb_block_bytes(MAX(cells * sizeof(guint32), cells > FEW_CELLS ? 1 << 20 : 0));
}

BbCounter *bb_counter_new(BbHistogram *histogram, unsigned channels, gsize *memory,
                          BbStripes *stripes) {
  BbCounter *counter = g_new(BbCounter, 1);
  *counter = (BbCounter){{.flush = flush},
                         histogram,
                         channels,
                         memory,
                         histogram->size / bb_cell_stride(histogram, channels)};
  counter->buffer = bb_write_buffer_new(histogram, channels, stripes);
  if (counter->cells <= FEW_CELLS)
    counter->words = take_memory(counter, counter->cells * sizeof *counter->words);
  else
    counter->bytes = take_memory(counter, bb_counter_least_bytes(counter->cells));
  return counter;
}

void bb_counter_free(BbCounter *counter) {
  if (!counter)
    return;
  bb_block_free(counter->bytes, bb_counter_least_bytes(counter->cells));
  bb_block_free(counter->words, counter->cells * sizeof *counter->words);
  bb_write_buffer_free(counter->buffer);
  g_free(counter);
}

BbHits *bb_counter_hits(BbCounter *counter) {
  return &counter->hits;
}

void bb_counter_drain(BbCounter *counter) {
  flush(&counter->hits);
  flush(&counter->hits); /* for its carries */
  bb_write_buffer_drain(counter->buffer);
}

void bb_counter_deposit(BbCounter *counter, gsize first, gsize end) {
  const gsize per_cell = counter->channels == BB_OWN_CHANNEL ? counter->histogram->channels : 1;
  first *= per_cell;
  end *= per_cell;
  if (counter->words) {
    bb_plane_add(counter->histogram, counter->channels, counter->words, first, end);
    memset(counter->words + first, 0, (end - first) * sizeof *counter->words);
  }
  if (counter->bytes) {
    bb_plane_add_bytes(counter->histogram, counter->channels, counter->bytes,
                       counter->bytes + counter->cells, first, end);
    memset(counter->bytes + first, 0, end - first);
    memset(counter->bytes + counter->cells + first, 0, end - first);
  }
}
