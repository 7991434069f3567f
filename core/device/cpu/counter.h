/* Counts one thread's hits for one set of channels, or for BB_OWN_CHANNEL, in a plane of its own.
 *
 * What a hit costs is the cache that it misses. So a counter's low byte, which takes nearly all the
 * hits, lies apart from its high byte, whose carries go on to the histogram. Where the weights make
 * carries common, the counters become words. */
#pragma once

#include "device/cpu/write-buffer.h"
#include "orbit/kernel.h"

typedef struct BbCounter BbCounter;

/* No less than earns a huge page: on small ones, a hit takes half as long again. */
static inline gsize bb_counter_least_bytes(gsize cells) {
  return MAX(2 * cells, 1 << 20);
}

gsize bb_counter_most_bytes(gsize cells);

/* The plane takes its bytes from `*memory`. Without a plane, every hit is a carry. Carries go
 * through `stripes`, or are atomic if that is NULL. */
BbCounter *bb_counter_new(BbHistogram *histogram, unsigned channels, gsize *memory,
                          BbStripes *stripes);
void bb_counter_free(BbCounter *counter);

/* For the kernel to fill. Their tags are amounts. */
BbHits *bb_counter_hits(BbCounter *counter);

/* Counts all that is still on its way. */
void bb_counter_drain(BbCounter *counter);

/* As bb_accumulator_peek(). */
void bb_counter_peek(const BbCounter *counter, const guint32 *cells, int count, double *counts);

/* As bb_accumulator_deposit(). */
void bb_counter_deposit(BbCounter *counter, gsize first, gsize end);
