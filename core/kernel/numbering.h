/* Which sample a position in a round stands for. sampling/stream.h describes the stream. */
#pragma once

#include "kernel/random.h"

/* A round has 2^`round_bits` samples, of which a box gets the part 2^−`share_exponent`, but one at
 * the least. */
static inline guint64 bb_box_samples_in_round(int round_bits, int share_exponent) {
  return (guint64)1 << (round_bits > share_exponent ? round_bits - share_exponent : 0);
}

/* The sample's number among all that its box ever gets. */
static inline guint64 bb_number_in_box(guint64 round_first, int round_bits, int share_exponent,
                                       guint64 position) {
  return (round_first >> share_exponent) +
         (position & (bb_box_samples_in_round(round_bits, share_exponent) - 1));
}

/* A box's samples go to a zoom's two halves in turn. Each half then covers the box evenly too, so
 * their difference is as small as the true error. */
static inline int bb_half_of(guint64 key, int box, guint64 number) {
  return (number + bb_random(key, box)) % 2 == 0;
}

/* Where a box's sequence starts on an axis. All boxes share that for the two axes that decide an
 * orbit, so that like neighbours join without a seam. If they shared it for a z₀ that comes after
 * c, all would start from the same few points. */
static inline guint64 bb_box_shift(guint64 shift, int axis, int first_axis, int box) {
  return axis < first_axis + 2 ? shift : bb_random(shift, box);
}

/* A sample's threshold for a source's weights, from 0 to 65534; see orbit/paint.h. It is one more
 * axis of the box's sequence, so the samples that pass it are still spread evenly. */
static inline int bb_threshold_of(guint64 start, guint64 number) {
  return (int)(((start + number * 0x6a09e667f3bcc909U) >> 32) * 65535 >> 32);
}

/* Where that axis starts in a box. Samples that are to be independent each have a box of their own.
 */
static inline guint64 bb_threshold_start(guint64 key, guint64 box) {
  return bb_random(~key, box);
}

static inline int bb_lit_colors(int red, int green, int blue, int threshold) {
  return (red > threshold) | (green > threshold) << 1 | (blue > threshold) << 2;
}

/* The channels take red, green and blue in turn. */
static inline unsigned bb_channels_of_colors(int colors) {
  return (unsigned)colors * 0x49 & 0xff;
}
