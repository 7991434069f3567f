/* Internal. The sRGB curve of color.h from tables, right to a quarter of a 16-bit step. */
#pragma once

#include "tone/color.h"

enum { BB_TRANSFER_STEPS = 2048 };

typedef struct {
  float linear[BB_TRANSFER_STEPS + 2];
  float display[BB_TRANSFER_STEPS + 2]; /* by the square root, along which it is nearly straight */
} BbTransfer;

void bb_transfer_init(BbTransfer *transfer);

static inline float bb_transfer_look_up(const float *table, float position) {
  const float scaled = BB_TRANSFER_STEPS * position;
  const int step = (int)scaled;
  return table[step] + (scaled - (float)step) * (table[step + 1] - table[step]);
}

/* Between 0 and 1. What is not a number becomes 0. */
static inline float bb_saturate(float value) {
  return value > 0 ? MIN(value, 1) : 0;
}

static inline float bb_fast_linear(const BbTransfer *transfer, float display) {
  return bb_transfer_look_up(transfer->linear, bb_saturate(display));
}

static inline float bb_fast_display(const BbTransfer *transfer, float linear) {
  return bb_transfer_look_up(transfer->display, sqrtf(bb_saturate(linear)));
}
