/* A write buffer gathers one thread's additions to the histogram that all threads share, and makes
 * many at a time, so that their cache misses overlap.
 *
 * Usually these are only the carries of the thread's own counters, and each is an atomic addition.
 * Where a picture is too large for every thread to have counters, they are all of its hits. The
 * cells are then dealt into stripes, and a thread locks a stripe once for all that it has for it
 * (lock striping). */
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

/* As bb_histogram_add_scaled(), beside write buffers with these stripes, which may be NULL. */
void bb_stripes_add(BbStripes *stripes, BbHistogram *histogram, guint32 cell, unsigned channels,
                    guint32 amount, int exponent);

typedef struct BbWriteBuffer BbWriteBuffer;

/* All that add to a histogram at one time must have the same `stripes`, which may be NULL. */
BbWriteBuffer *bb_write_buffer_new(BbHistogram *histogram, unsigned channels, BbStripes *stripes);
void bb_write_buffer_free(BbWriteBuffer *buffer);

/* The most memory that one takes. */
gsize bb_write_buffer_bytes(gboolean striped);

/* The tags are amounts, and count 2^exponent times, which is at most 2³². */
void bb_write_buffer_add(BbWriteBuffer *buffer, const BbHits *hits, int exponent);

/* Until this call, the histogram may lack some of what was posted. */
void bb_write_buffer_drain(BbWriteBuffer *buffer);
