/* Takes one thread's amounts to the histogram that all threads share, many at a time, so
 * that their cache misses overlap.
 *
 * Where these are only a plane's carries, each is an atomic addition. Where a picture is too large
 * for every thread to have planes, they are all hits. Then the cells are dealt into stripes, and a
 * thread locks a stripe once for all that it has for it. */
#pragma once

#include "histogram/histogram.h"
#include "orbit/kernel.h"

enum { BB_STRIPES = 512 };

typedef struct {
  struct {
    _Alignas(64) GMutex mutex;
  } stripe[BB_STRIPES];
} BbStripes;

BbStripes *bb_stripes_new(void);
void bb_stripes_free(BbStripes *stripes);

/* As bb_histogram_add_scaled(), beside outboxes with these stripes, which may be NULL. */
void bb_stripes_add(BbStripes *stripes, BbHistogram *histogram, guint32 cell, unsigned channels,
                    guint32 amount, int exponent);

typedef struct BbOutbox BbOutbox;

/* All that add to a histogram at one time must have the same `stripes`, which may be NULL. */
BbOutbox *bb_outbox_new(BbHistogram *histogram, unsigned channels, BbStripes *stripes);
void bb_outbox_free(BbOutbox *outbox);

/* The most memory that one takes. */
gsize bb_outbox_bytes(gboolean striped);

/* The tags are amounts, and count 2^exponent times, which is at most 2³². */
void bb_outbox_post(BbOutbox *outbox, const BbHits *hits, int exponent);

/* Until this call, the histogram may lack some of what was posted. */
void bb_outbox_drain(BbOutbox *outbox);
